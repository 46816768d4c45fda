"""PuLP, Pyomo and linopy against the Sorrel in SORREL_HOME. check-clients runs this."""

import logging
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from unittest import mock

import highspy
import linopy
import pulp
import pyomo.environ as pyo
from pyomo.common import Executable
from pyomo.contrib import appsi
from pyomo.opt import TerminationCondition as End

SORREL = str(Path(os.environ["SORREL_HOME"], "bin", "sorrel"))
CBC = SORREL + "-cbc"
WOODS = ["red oak", "ash [dry]"]


def market_split(rows=6):
    """Equations in binaries that no solver settles in seconds, and a point that meets them."""
    seeded = random.Random(21)
    point = [seeded.randrange(2) for _ in range(10 * rows)]
    matrix = [[seeded.randrange(100) for _ in point] for _ in range(rows)]
    return matrix, [sum(a * x for a, x in zip(row, point)) for row in matrix], point


class Launcher(unittest.TestCase):
    def test_the_first_solve_leaves_an_archive_that_java_accepts(self):
        with tempfile.TemporaryDirectory() as folder:
            model = Path(folder, "one.lp")
            model.write_text("max\n x\nst\n c: x <= 1\nend\n")
            environment = dict(os.environ, SORREL_CACHE=folder)
            subprocess.run([SORREL, "solve", model, "-q"], env=environment, check=True, stdout=subprocess.DEVNULL)
            deadline = time.monotonic() + 120
            while not list(Path(folder).glob("*.jsa.jar")) and time.monotonic() < deadline:
                time.sleep(0.2)
            environment["JAVA_OPTS"] = "-Xlog:class+load"
            loaded = subprocess.check_output([SORREL, "solve", model, "-q"], env=environment, text=True)
            self.assertRegex(next(line for line in loaded.splitlines() if " dev.sorrel.Solver " in line), "shared objects")
            self.assertEqual(0, loaded.count("picocli"))

    def test_a_prepared_archive_serves_a_user_who_cannot_write_there(self):
        with tempfile.TemporaryDirectory() as folder:
            os.chmod(folder, 0o755)
            home = shutil.copytree(os.environ["SORREL_HOME"], Path(folder, "sorrel"), ignore=shutil.ignore_patterns("cache"))
            sorrel = home / "bin" / "sorrel"
            subprocess.run([sorrel, "--prepare"], check=True)
            for protected in home / "lib", home / "lib" / "cache":
                protected.chmod(0o555)
            # Root may write anywhere.
            user = {"user": "nobody"} if os.geteuid() == 0 else {}
            options = "-Xlog:class+load -XX:ArchiveRelocationMode=1"
            loaded = subprocess.check_output([sorrel, "-v"], env=dict(os.environ, JAVA_OPTS=options), cwd=folder, text=True, **user)
            self.assertRegex(loaded, r" dev\.sorrel\.cli\.Main source: shared objects")

    def test_the_relocation_option_needs_no_archive(self):
        environment = dict(os.environ, SORREL_CACHE="off", JAVA_OPTS="-XX:ArchiveRelocationMode=1")
        self.assertIn("sorrel", subprocess.check_output([SORREL, "-v"], env=environment, text=True))


class PortableFiles(unittest.TestCase):
    """Without any one of its lazy row, semi variables, indicator and set, the model has another optimum than 56."""

    MODEL = """Maximize
     gain: 5 a + 4 b + 3 c + 2 d + 2 e - 3 open + 7
    Subject To
     cap: a + b + c + d + e <= 30
     low: b <= 2.5
     small: a <= 7.5
     shut: open = 0 -> c <= 0
    Lazy Constraints
     late: c <= 3
    Bounds
     4 <= a <= 8
     3 <= b <= 9
     c <= 6
     d <= 4
     e <= 3
    Generals
     a
    Binaries
     open
    Semi-Continuous
     a b
    SOS
     one: S1:: d:1 e:2
    End
    """

    def test_cbc_and_highs_find_the_same_optimum(self):
        with tempfile.TemporaryDirectory() as folder:
            source, answer = Path(folder, "special.lp"), Path(folder, "answer")
            source.write_text(self.MODEL)
            for name, optimum in ("plain.lp", 56), ("plain.mps", -56):
                plain = Path(folder, name)
                subprocess.run([SORREL, "convert", source, plain, "--portable"], check=True, capture_output=True)
                highs = highspy.Highs()
                highs.silent()
                self.assertEqual(highspy.HighsStatus.kOk, highs.readModel(str(plain)))
                highs.run()
                self.assertAlmostEqual(optimum, highs.getObjectiveValue())
                real_cbc = Path(sys.executable).with_name("cbc")
                subprocess.run([real_cbc, plain, "-solve", "-solution", answer], check=True, capture_output=True)
                self.assertAlmostEqual(optimum, float(answer.read_text().splitlines()[0].split()[-1]))


class Pulp(unittest.TestCase):
    def solve(self, problem, use_mps=True, **options):
        problem.solve(pulp.COIN_CMD(path=CBC, msg=False, **options), use_mps=use_mps)
        return pulp.LpStatus[problem.status]

    def plan(self, sense=pulp.LpMaximize, wood=400):
        problem = pulp.LpProblem("plan", sense)
        self.chairs = pulp.LpVariable("chairs [red oak]", 0, cat="Integer")
        self.tables = pulp.LpVariable("tables (2, 3)", 0, 10, cat="Integer")
        problem += -sense * (45 * self.chairs + 80 * self.tables) + 7
        problem += 5 * self.chairs + 20 * self.tables <= wood, "wood [m 3]"
        problem += 10 * self.chairs + 15 * self.tables <= 455, "hours"
        return problem

    def split(self, slack):
        matrix, sides, self.point = market_split()
        problem = pulp.LpProblem("split")
        self.x = [pulp.LpVariable(f"x{j:02}", cat="Binary") for j in range(len(self.point))]
        over = [pulp.LpVariable(f"over{i}", 0, None if slack else 0) for i in range(len(sides))]
        problem += pulp.lpSum(over) + (0 if slack else pulp.lpSum(self.x))
        for row, side, extra in zip(matrix, sides, over):
            problem += pulp.lpDot(row, self.x) - extra == side
        return problem

    def test_both_directions_a_constant_and_odd_names(self):
        for sense, optimum in (pulp.LpMaximize, 2167), (pulp.LpMinimize, -2153):
            for use_mps in True, False:
                problem = self.plan(sense)
                self.assertEqual("Optimal", self.solve(problem, use_mps))
                self.assertEqual((optimum, 32, 9), (problem.objective.value(), self.chairs.value(), self.tables.value()))

    def test_every_option_that_pulp_sends(self):
        problem = self.plan()
        options = dict(timeLimit=60, gapRel=0, gapAbs=0, threads=2, presolve=True, cuts=True, strong=5, maxNodes=999)
        self.assertEqual("Optimal", self.solve(problem, **options))
        self.assertEqual(2167, problem.objective.value())
        with self.assertRaises(pulp.PulpSolverError):
            self.solve(problem, options=["cutoff 5"])

    def test_duals(self):
        for sense in pulp.LpMaximize, pulp.LpMinimize:
            problem = self.plan(sense)
            self.assertEqual("Optimal", self.solve(problem, mip=False))
            wood, hours = (problem.get_constraint_by_name(name) for name in ("wood__m_3_", "hours"))
            self.assertAlmostEqual(-sense * 4.5, hours.pi)
            self.assertAlmostEqual(-sense * 12.5, self.tables.dj)
            self.assertAlmostEqual(47.5, wood.slack)

    def test_infeasible_and_unbounded(self):
        self.assertEqual("Infeasible", self.solve(self.plan(wood=-1)))
        problem = self.plan()
        problem.objective += pulp.LpVariable("more", 0)
        self.assertEqual("Unbounded", self.solve(problem))

    def test_time_limit_with_and_without_a_solution(self):
        problem = self.split(slack=True)
        self.solve(problem, timeLimit=2)
        self.assertEqual(pulp.LpSolutionIntegerFeasible, problem.sol_status)
        self.assertTrue(problem.valid(1e-6))
        problem = self.split(slack=False)
        self.assertEqual("Not Solved", self.solve(problem, timeLimit=1))
        self.assertEqual(pulp.LpSolutionNoSolutionFound, problem.sol_status)

    def test_start(self):
        problem = self.split(slack=False)
        for variable, value in zip(self.x, self.point):
            variable.setInitialValue(value)
        self.solve(problem, timeLimit=1, warmStart=True)
        self.assertEqual(pulp.LpSolutionIntegerFeasible, problem.sol_status)
        self.assertEqual(self.point, [variable.value() for variable in self.x])

    def test_a_quoted_folder_and_no_duals(self):
        with tempfile.TemporaryDirectory(suffix=" models") as folder:
            problem = self.plan()
            self.assertEqual("Optimal", self.solve(problem, options=[f'saveModels "{folder}"', "duals 0"]))
            self.assertEqual((2167, 0), (problem.objective.value(), self.tables.dj))
            self.assertEqual(1, len(os.listdir(folder)))

    def test_sos_which_pulp_writes_only_to_lp_files(self):
        problem = self.plan()
        problem.sos1["one"] = {self.chairs: 1, self.tables: 2}
        self.assertEqual("Optimal", self.solve(problem, use_mps=False))
        self.assertEqual(2032, problem.objective.value())

    def test_from_saved_models_to_a_policy(self):
        with tempfile.TemporaryDirectory() as folder:
            seeded = random.Random(1)
            for _ in range(12):
                problem = pulp.LpProblem("sacks", pulp.LpMaximize)
                x = [pulp.LpVariable(f"x{j}", cat="Binary") for j in range(25)]
                problem += pulp.lpDot([seeded.randrange(50, 99) for _ in x], x)
                for _ in range(4):
                    problem += pulp.lpDot([seeded.randrange(10, 99) for _ in x], x) <= 600
                self.solve(problem, options=[f"saveModels {folder}/models"])
            self.assertEqual(12, len(os.listdir(f"{folder}/models")))
            optimum = problem.objective.value()
            policy = f"{folder}/mine.safetensors"
            learn = [SORREL, "learn", f"{folder}/models", "--budget", "15s", "--device", "cpu", "--out", policy]
            learned = subprocess.run(learn, capture_output=True, text=True)
            self.assertEqual(0, learned.returncode, learned.stderr)
            self.assertEqual("Optimal", self.solve(problem, options=[f"policy {policy}"]))
            self.assertEqual(optimum, problem.objective.value())


class Linopy(unittest.TestCase):
    def test_a_solve_with_duals_that_asks_for_a_basis(self):
        model = linopy.Model()
        chairs, tables = model.add_variables(0, name="chairs"), model.add_variables(0, 10, name="tables")
        model.add_constraints(5 * chairs + 20 * tables <= 400, name="wood")
        hours = model.add_constraints(10 * chairs + 15 * tables <= 455, name="hours")
        model.add_objective(45 * chairs + 80 * tables, sense="max")
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "cbc").symlink_to(CBC)
            with mock.patch.dict(os.environ, PATH=folder + os.pathsep + os.environ["PATH"]):
                with self.assertLogs("linopy", "INFO") as log:
                    self.assertEqual(("ok", "optimal"), model.solve("cbc", basis_fn=Path(folder, "basis")))
        self.assertIn("no basis is written", "".join(log.output))
        self.assertAlmostEqual(2172.5, model.objective.value)
        self.assertAlmostEqual(4.5, float(hours.dual))


class PyomoModels:
    def plan(self, sense=pyo.maximize, domain=pyo.NonNegativeIntegers, wood=400):
        model = pyo.ConcreteModel()
        model.make = pyo.Var(WOODS, domain=domain)
        self.chairs, self.tables = model.make.values()
        self.tables.setub(10)
        model.profit = pyo.Objective(expr=-int(sense) * (45 * self.chairs + 80 * self.tables) + 7, sense=sense)
        model.wood = pyo.Constraint(expr=5 * self.chairs + 20 * self.tables <= wood)
        model.hours = pyo.Constraint(expr=(1, 10 * self.chairs + 15 * self.tables, 455))
        return model

    def split(self, slack):
        matrix, sides, self.point = market_split()
        model = pyo.ConcreteModel()
        model.x = pyo.Var(range(len(self.point)), domain=pyo.Binary)
        model.over = pyo.Var(range(len(sides)), bounds=(0, None if slack else 0))
        model.cost = pyo.Objective(expr=sum((model.over if slack else model.x).values()))
        model.rows = pyo.ConstraintList()
        for row, side, extra in zip(matrix, sides, model.over.values()):
            model.rows.add(sum(a * x for a, x in zip(row, model.x.values())) - extra == side)
        return model


class PyomoCases(PyomoModels):
    """What holds over every route. A subclass gives the solver, and its words for a time limit and a start."""

    start_arguments = {}
    stopped_with_solution = stopped_without = End.maxIterations

    def solve(self, model, seconds=None, start=False, **arguments):
        options = {} if seconds is None else {self.time_option: seconds}
        arguments.update(self.start_arguments if start else {})
        self.results = self.solver().solve(model, options=options, load_solutions=False, **arguments)
        if len(self.results.solution) > 0:
            model.solutions.load_from(self.results)
        return self.results.solver.termination_condition

    def test_both_directions_a_constant_and_odd_names(self):
        for sense, optimum in (pyo.maximize, 2167), (pyo.minimize, -2153):
            model = self.plan(sense)
            self.assertEqual(End.optimal, self.solve(model, symbolic_solver_labels=True))
            self.assertEqual((optimum, 32, 9), (model.profit(), self.chairs.value, self.tables.value))

    def test_duals(self):
        for sense in pyo.maximize, pyo.minimize:
            model = self.plan(sense, pyo.NonNegativeReals)
            model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
            self.assertEqual(End.optimal, self.solve(model))
            self.assertAlmostEqual(-int(sense) * 4.5, model.dual[model.hours])
            self.assertEqual(0, model.dual[model.wood])

    def test_infeasible_and_unbounded(self):
        self.assertEqual(End.infeasible, self.solve(self.plan(wood=-1)))
        model = self.plan()
        model.more = pyo.Var(domain=pyo.NonNegativeReals)
        model.profit.expr += model.more
        self.assertEqual(End.unbounded, self.solve(model))

    def test_time_limit_with_and_without_a_solution(self):
        model = self.split(slack=True)
        self.assertEqual(self.stopped_with_solution, self.solve(model, seconds=2))
        for row in model.rows.values():
            self.assertAlmostEqual(row.ub, row(), places=5)
        model = self.split(slack=False)
        self.assertEqual(self.stopped_without, self.solve(model, seconds=1))
        self.assertIsNone(model.x[0].value)

    def test_start(self):
        model = self.split(slack=False)
        model.x.set_values(dict(enumerate(self.point)))
        self.assertEqual(self.stopped_with_solution, self.solve(model, seconds=1, start=True))
        self.assertEqual(len(self.point) + len(model.over), len(self.results.solution(0).variable))
        self.assertEqual(self.point, [x.value for x in model.x.values()])

    def test_an_infeasible_start_is_no_error(self):
        model = self.plan()
        self.chairs.value = 700
        self.assertEqual(End.optimal, self.solve(model, start=True))
        self.assertEqual(2167, model.profit())


class NlCases(PyomoCases):
    def test_sos(self):
        model = self.plan()
        model.one = pyo.SOSConstraint(var=model.make, sos=1)
        self.assertEqual((End.optimal, 2032), (self.solve(model), model.profit()))
        model = pyo.ConcreteModel()
        model.x = pyo.Var(bounds=(0, 3))
        model.y = pyo.Var()
        curve = dict(pw_pts=[0, 1, 2, 3], f_rule=[0, 1, 5, 12], pw_constr_type="EQ", pw_repn="SOS2")
        model.curve = pyo.Piecewise(model.y, model.x, **curve)
        model.cap = pyo.Constraint(expr=model.x <= 1.5)
        model.gain = pyo.Objective(expr=model.y, sense=pyo.maximize)
        self.assertEqual(End.optimal, self.solve(model))
        self.assertAlmostEqual(3, model.y.value)

    def test_a_nonlinear_model_is_refused(self):
        model = self.plan()
        model.area = pyo.Constraint(expr=self.chairs * self.tables <= 9)
        self.assertEqual(End.internalSolverError, self.solve(model))
        self.assertIn("nonlinear", self.results.solver.message)


class PyomoCbc(PyomoCases, unittest.TestCase):
    time_option = "seconds"
    start_arguments = {"warmstart": True}
    stopped_with_solution = End.maxTimeLimit
    stopped_without = End.intermediateNonInteger

    def solver(self):
        return pyo.SolverFactory("cbc", executable=CBC)

    def test_bounds_of_a_maximum(self):
        self.solve(self.plan())
        self.assertEqual((2167, 2167), (self.results.problem.lower_bound, self.results.problem.upper_bound))
        model = self.split(slack=True)
        model.cost.set_value(5 - model.cost.expr)
        model.cost.sense = pyo.maximize
        self.solve(model, seconds=1)
        self.assertAlmostEqual(model.cost(), self.results.problem.lower_bound)
        self.assertAlmostEqual(5, self.results.problem.upper_bound, places=4)

    def test_a_notice_of_the_jvm_is_not_taken_for_the_version(self):
        with mock.patch.dict(os.environ, JAVA_TOOL_OPTIONS="-Dhttps.protocols=TLSv1.2"):
            self.assertEqual((2, 10, 12), self.solver().version()[:3])
            self.test_duals()

    def test_pyomos_own_time_limit_leaves_the_solution_after_a_slow_start(self):
        with tempfile.TemporaryDirectory() as folder:
            java = Path(folder, "bin", "java")
            java.parent.mkdir()
            real = Path(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else shutil.which("java")
            java.write_text(f'#!/bin/sh\nsleep 1.5\nexec "{real}" "$@"\n')
            java.chmod(0o755)
            with mock.patch.dict(os.environ, JAVA_HOME=folder, SORREL_CACHE="off"):
                self.assertEqual(End.maxTimeLimit, self.solve(self.split(slack=True), timelimit=5))
        self.assertGreater(self.results.solver.wallclock_time, 3)

    def test_a_folder_with_a_blank(self):
        with tempfile.TemporaryDirectory(suffix=" models") as folder:
            self.solver().solve(self.plan(), options={"save_models": folder})
            self.assertEqual(1, len(os.listdir(folder)))


class PyomoAppsi(PyomoModels, unittest.TestCase):
    def solve(self, model, seconds=None):
        self.solver = appsi.solvers.Cbc()
        self.solver.config.executable = Executable(CBC)
        self.solver.config.load_solution = False
        self.solver.config.time_limit = seconds
        self.results = self.solver.solve(model)
        return self.results.termination_condition.name

    def test_a_maximum_and_its_duals(self):
        model = self.plan(domain=pyo.NonNegativeReals)
        self.assertEqual("optimal", self.solve(model))
        self.assertAlmostEqual(2179.5, self.results.best_feasible_objective)
        self.assertAlmostEqual(4.5, self.solver.get_duals()[model.hours])

    def test_ends_without_a_solution(self):
        self.assertEqual("infeasible", self.solve(self.plan(wood=-1)))
        self.assertEqual("maxTimeLimit", self.solve(self.split(slack=False), seconds=1))


class PyomoCbcWithNl(NlCases, unittest.TestCase):
    time_option = "sec"

    def solver(self):
        return pyo.SolverFactory("cbc", executable=CBC, solver_io="nl")


class PyomoAmpl(NlCases, unittest.TestCase):
    time_option = "time_limit"

    def solver(self):
        return pyo.SolverFactory("sorrel", executable=SORREL)

    def test_options_from_the_environment(self):
        with tempfile.TemporaryDirectory(suffix=" models") as folder:
            with mock.patch.dict(os.environ, SORREL_CLIENT_OPTIONS=f'save_models="{folder}"'):
                self.assertEqual(End.optimal, self.solve(self.plan(), seconds=60))
            self.assertEqual(1, len(os.listdir(folder)))

    def test_a_policy_and_a_folder_with_a_blank(self):
        with tempfile.TemporaryDirectory(suffix=" models") as folder:
            model = self.plan()
            self.solver().solve(model, options={"policy": "knapsack", "save_models": folder})
            self.assertEqual(2167, model.profit())
            (saved,) = Path(folder).iterdir()
            self.assertIn('"objective":2167.0', subprocess.check_output([SORREL, "solve", saved, "--json", "-q"], text=True))


if __name__ == "__main__":
    logging.getLogger("pyomo").setLevel(logging.ERROR)
    outcome = unittest.main(exit=False, warnings="ignore").result
    failed = len(outcome.failures) + len(outcome.errors)
    print(f"clients: {outcome.testsRun - failed} passed, {failed} failed")
    sys.exit(0 if outcome.testsRun > 0 and failed == 0 else 1)
