@echo off
rem Runs schemadiff. SCHEMADIFF_OPTS adds options for Java, such as -Xmx4g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 %SCHEMADIFF_OPTS% -jar "%~dp0..\lib\schemadiff.jar" %*
exit /b %ERRORLEVEL%
