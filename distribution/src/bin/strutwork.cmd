@echo off
rem Runs Strutwork. It needs Java 17 or later, and honours JAVA_HOME and STRUTWORK_JAVA_OPTS.
setlocal DisableDelayedExpansion

if defined JAVA_HOME goto from_home
set "JAVA=java.exe"
where /q java.exe && goto run
echo error: java was not found; install Java 17 or later, or set JAVA_HOME 1>&2
exit /b 1

:from_home
set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%JAVA%" goto run
echo error: JAVA_HOME has no bin\java.exe; point it at Java 17 or later 1>&2
exit /b 1

:run
set "COLLECTOR=-XX:+UseParallelGC"
set STRUTWORK_JAVA_OPTS 2>nul | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC" >nul && set "COLLECTOR="
"%JAVA%" %COLLECTOR% -XX:-UsePerfData -XX:MaxRAMPercentage=75 %STRUTWORK_JAVA_OPTS% -cp "%~dp0..\lib\*" dev.strutwork.cli.Main %*
exit /b %ERRORLEVEL%
