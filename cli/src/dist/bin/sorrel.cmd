@echo off
rem Starts Sorrel on the Java in JAVA_HOME, or else on the PATH. JAVA_OPTS goes to the JVM and overrides the defaults.
setlocal DisableDelayedExpansion

set "SORREL_JAVA=java"
if defined JAVA_HOME set "SORREL_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem The JVM's own messages stay off standard output, which may be JSON.
set "SORREL_OPTIONS=-XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr -XX:MaxRAMPercentage=70"

rem The JVM refuses two collectors, so ours yields if the user's options name one.
rem Delayed expansion keeps quotes and ampersands in those options from being parsed; it would spoil a ! in the arguments.
setlocal EnableDelayedExpansion
set "SORREL_GIVEN=given !JAVA_OPTS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !_JAVA_OPTIONS!"
set "SORREL_COLLECTOR=-XX:+UseParallelGC"
for %%C in (SerialGC ParallelGC G1GC ZGC ShenandoahGC EpsilonGC) do if not "!SORREL_GIVEN:+Use%%C=!"=="!SORREL_GIVEN!" set "SORREL_COLLECTOR="
endlocal & set "SORREL_OPTIONS=%SORREL_OPTIONS% %SORREL_COLLECTOR%"

"%SORREL_JAVA%" %SORREL_OPTIONS% --add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -jar "%~dp0..\lib\sorrel-cli.jar" %*
exit /b %ERRORLEVEL%
