@echo off
rem Sorrel with CBC's command line, for PuLP, Pyomo and linopy.
rem Without "call" the arguments are not expanded a second time, and the exit code is that of sorrel.cmd.
"%~dp0sorrel.cmd" --cbc %*
