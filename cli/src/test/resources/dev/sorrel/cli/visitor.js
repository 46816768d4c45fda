// Uses the page as a visitor would, and leaves what it saw in the element "seen" for TreePageTest.
(() => {
  const seen = {};
  const text = (id) => document.getElementById(id).innerText;
  const canvas = document.getElementById('tree');
  const at = (node) => {
    const box = canvas.getBoundingClientRect();
    return { clientX: box.left + view.x(node), clientY: box.top + view.y(node), bubbles: true, cancelable: true };
  };
  const pointer = (type, place) => canvas.dispatchEvent(new PointerEvent(type, place));
  const inked = (id) => {
    const target = document.getElementById(id);
    const { data: bytes } = target.getContext('2d').getImageData(0, 0, target.width, target.height);
    return bytes.filter((byte, k) => k % 4 === 3 && byte).length;
  };
  Object.assign(seen, { title: text('title'), summary: text('summary'), root: text('node'), nodes: tree.nodes.length });
  Object.assign(seen, { treeInk: inked('tree'), boundsInk: inked('bounds') });
  seen.notice = document.getElementById('notice').hidden ? '' : text('notice');

  const last = tree.nodes.at(-1);
  const column = view.column;
  canvas.dispatchEvent(new WheelEvent('wheel', { ...at(last), deltaY: -5000 }));
  seen.zoom = view.column / column;
  const before = at(last);
  pointer('pointerdown', before);
  pointer('pointermove', { ...before, clientX: before.clientX - 10 });
  pointer('pointerup', before);
  seen.dragged = Math.round(at(last).clientX - before.clientX);
  pointer('pointerdown', at(last));
  pointer('pointerup', at(last));
  Object.assign(seen, { last: last.id, clicked: text('node-title'), details: text('node') });
  canvas.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowUp' }));
  Object.assign(seen, { parent: last.parent.id, above: text('node-title') });
  const search = document.getElementById('find');
  search.value = '2';
  search.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
  Object.assign(seen, { found: text('node-title'), path: text('path'), images: document.images.length });

  const report = document.body.appendChild(document.createElement('pre'));
  report.id = 'seen';
  report.textContent = encodeURIComponent(JSON.stringify(seen));
})();
