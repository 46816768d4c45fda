@echo off
rem Starts Sorrel on the Java in JAVA_HOME, or else on the PATH. JAVA_OPTS goes to the JVM and overrides the defaults.
setlocal DisableDelayedExpansion

set "SORREL_JAVA=java"
if defined JAVA_HOME set "SORREL_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem The JVM's own messages stay off standard output, which may be JSON.
set "SORREL_OPTIONS=-XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr -XX:MaxRAMPercentage=70"
rem Two collectors cannot be named at once, so ours yields to any options of the user's.
if not defined JAVA_OPTS if not defined JAVA_TOOL_OPTIONS if not defined JDK_JAVA_OPTIONS set "SORREL_OPTIONS=%SORREL_OPTIONS% -XX:+UseParallelGC"

"%SORREL_JAVA%" %SORREL_OPTIONS% --add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -jar "%~dp0..\lib\sorrel-cli.jar" %*
exit /b %ERRORLEVEL%
