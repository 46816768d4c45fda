# Part of the launcher, which sets lib, java, options and client_options.
# An archive of the classes that a solve loads makes Java start several times faster.
# It fits only one Java and one place of the jars, so it is made where Sorrel is used: in SORREL_CACHE, or else beside
# the jars, or else in the user's cache. With SORREL_CACHE=off there is none.

# Java 17 archives no class from a path that a URL must escape, such as one with a blank. Such jars are copied.
if [[ $lib == *[!a-zA-Z0-9/._+@~-]* ]]; then needs_copy=true; else needs_copy=false; fi

archive_name=${lib//[!a-zA-Z0-9]/_}${java//[!a-zA-Z0-9]/_}
if ((${#archive_name} > 200)); then archive_name=${archive_name:${#archive_name}-200}; fi
use_cache() { cache=$1 archive=$1/$archive_name.jsa; }

same_time() { [[ -e $2 && ! $1 -nt $2 && ! $1 -ot $2 ]]; }

# Two empty files keep the times of Java and the jar. A failed attempt leaves them too, and so is not repeated.
archive_is_current() {
  [[ $cache != off ]] && same_time "$java" "$archive.java" && same_time "$lib/sorrel-cli.jar" "$archive.jar"
}

# An archive beside the jars serves every user who can read it, as in an image that another user has prepared.
use_cache "$lib/cache"
if [[ -n ${SORREL_CACHE:-} ]]; then
  if [[ $SORREL_CACHE == /* || $SORREL_CACHE == off ]]; then use_cache "$SORREL_CACHE"; else use_cache "$PWD/$SORREL_CACHE"; fi
elif ! $needs_copy && { [[ -w $cache || ! -e $cache && -w $lib ]] || { [[ -r $archive ]] && archive_is_current; }; }; then
  :
elif [[ -n ${XDG_CACHE_HOME:-${HOME:-}} ]]; then
  use_cache "${XDG_CACHE_HOME:-$HOME/.cache}/sorrel"
else
  use_cache off
fi
if $needs_copy; then archived_lib=$archive.lib; else archived_lib=$lib; fi

make_archive() (
  draft=$archive.$$
  trap 'rm -rf "$draft" "$archive.pid"' EXIT
  mkdir -p "$draft"
  rm -f "$archive"
  # The user's options may name agents or logs, which are not meant for these runs.
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS SORREL_CLIENT_OPTIONS sorrel_options cbc_options
  options+=(-XX:+UseG1GC -XX:TieredStopAtLevel=1 -cp "$archived_lib/sorrel-cli.jar")
  {
    if $needs_copy; then rm -rf "$archived_lib" && cp -R "$lib" "$archived_lib" && chmod -R u+w "$archived_lib"; fi &&
      "$java" "${options[@]}" "-XX:DumpLoadedClassList=$draft/classes" dev.sorrel.cli.ArchiveTrainingRun "$draft" &&
      "$java" "${options[@]}" -Xshare:dump "-XX:SharedClassListFile=$draft/classes" "-XX:SharedArchiveFile=$draft/jsa" &&
      mv -f "$draft/jsa" "$archive"
  } >"$archive.log" 2>&1 || true
  touch -r "$java" "$archive.java"
  touch -r "$lib/sorrel-cli.jar" "$archive.jar"
)

# The first solve has the archive made, and waits a little for it. Others that start meanwhile do without.
prepare_archive() {
  if [[ $cache == off ]] || archive_is_current; then return; fi
  if [[ -f $archive.pid ]] && kill -0 "$(<"$archive.pid")" 2>/dev/null; then return; fi
  { mkdir -p "$cache" && echo $$ >"$archive.pid"; } 2>/dev/null || return 0
  make_archive </dev/null >/dev/null 2>&1 &
  echo $! >"$archive.pid"
  # Pyomo ends a solver one second after its time limit, and after five if it only asks for the version.
  local urgent=' -*([sS]ec|[tT]ime[-_]?[lL]im|lim:time|stop )'
  if [[ ${1:-} != solve && " $* $client_options" =~ $urgent ]]; then return; fi
  local until=$((SECONDS + 4))
  while ((SECONDS < until)) && ! archive_is_current; do sleep 0.1; done
}

prepare_archive_now() {
  if [[ $cache == off ]]; then return; fi
  make_archive
  if [[ ! -f $archive ]]; then
    echo "sorrel: this Java made no archive of classes; see $archive.log" >&2
    return 1
  fi
}
