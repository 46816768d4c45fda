@echo off
rem Starts Sorrel on the Java in JAVA_HOME, or else on the PATH. JAVA_OPTS goes to the JVM and overrides the defaults.
setlocal DisableDelayedExpansion

set "SORREL_JAVA=java"
if defined JAVA_HOME set "SORREL_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem The JVM's own messages stay off standard output, which may be JSON.
set "SORREL_FLAGS=-XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr -XX:MaxRAMPercentage=70 -XX:+UnlockDiagnosticVMOptions"

rem Pyomo takes the first version that it sees for CBC's, so this comes before any notice of the JVM.
if "%~1"=="--cbc" echo The command line of CBC, answered by Sorrel
if "%~1"=="--cbc" echo Version: 2.10.12
if "%~1"=="--cbc" set "SORREL_FLAGS=%SORREL_FLAGS% -Dsorrel.bannerPrinted=true"

rem The JVM refuses two collectors, so ours yields if the user's options name one.
rem Delayed expansion keeps quotes and ampersands in those options from being parsed; it would spoil a ! in the arguments.
setlocal EnableDelayedExpansion
set "SORREL_GIVEN=given !JAVA_OPTS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !_JAVA_OPTIONS!"
set "SORREL_COLLECTOR=-XX:+UseParallelGC"
for %%C in (SerialGC ParallelGC G1GC ZGC ShenandoahGC EpsilonGC) do if not "!SORREL_GIVEN:+Use%%C=!"=="!SORREL_GIVEN!" set "SORREL_COLLECTOR="
endlocal & set "SORREL_FLAGS=%SORREL_FLAGS% %SORREL_COLLECTOR%"

rem The Vector API makes the JVM print a warning, so a solve has it only where a network may run.
rem A plain solve gets the compiler options that the launcher for Unix explains.
set "SORREL_TUNING=--add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED"
set "SORREL_PLAIN="
if "%~1"=="solve" set "SORREL_PLAIN=yes"
if "%~1"=="--cbc" set "SORREL_PLAIN=yes"
if "%~2"=="-AMPL" set "SORREL_PLAIN=yes"
if "%~1"=="-v" set "SORREL_PLAIN=yes"

rem Modelling tools may name a policy in sorrel_options. Names ignore case here, so no variable of ours has that one.
setlocal EnableDelayedExpansion
set "SORREL_ASKED=asked !SORREL_CLIENT_OPTIONS! !sorrel_options! !cbc_options!"
if "!SORREL_ASKED:policy=!"=="!SORREL_ASKED!" (endlocal) else (endlocal & set "SORREL_PLAIN=")

rem Shifting leaves the list of all arguments as it is. An equals sign separates arguments, as a blank does.
:scan
if "%~1"=="" goto scanned
for %%W in (--policy -policy policy --plugin opencl) do if /i "%~1"=="%%W" set "SORREL_PLAIN="
set "SORREL_WORD=%~1"
if /i "%SORREL_WORD:~0,7%"=="opencl:" set "SORREL_PLAIN="
shift /1
goto scan
:scanned
if defined SORREL_PLAIN set "SORREL_TUNING=-XX:+IgnoreUnrecognizedVMOptions -XX:FreqInlineSize=50 -XX:InlineSmallCode=500 -XX:MaxInlineLevel=5 -XX:LoopUnrollLimit=0 -XX:-RangeCheckElimination -XX:Tier4InvocationThreshold=100000 -XX:Tier4MinInvocationThreshold=2000 -XX:Tier4CompileThreshold=200000 -XX:Tier4BackEdgeThreshold=10000000"
if defined SORREL_PLAIN set "SORREL_TUNING=%SORREL_TUNING% --add-exports=java.base/jdk.internal.module=ALL-UNNAMED -XX:CompileCommand=quiet -XX:CompileCommand=CompileThresholdScaling,dev.sorrel.lp.internal.barrier.*::*,0.02 -XX:CompileCommand=CompileThresholdScaling,dev.sorrel.lp.internal.cholesky.*::*,0.02"

"%SORREL_JAVA%" %SORREL_FLAGS% %SORREL_TUNING% %JAVA_OPTS% -jar "%~dp0..\lib\sorrel-cli.jar" %*
exit /b %ERRORLEVEL%
