@echo off
rem Starts an installed Tervo. JAVA_HOME picks the Java, and JAVA_OPTS adds to its options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
for %%j in ("%~dp0plugins\org.eclipse.equinox.launcher_*.jar") do set "LAUNCHER=%%~fj"
set "APPLICATION=org.tervo.cli.application"
set "AREA=@none"
set "MEMORY=75"
if "%~1"=="ide" if exist "%~dp0plugins\org.tervo.ui_*" (
  set "APPLICATION=org.tervo.ui.application"
  set "AREA=@noDefault"
  set "MEMORY=50"
)
"%JAVA%" -XX:MaxRAMPercentage=%MEMORY% -Djava.awt.headless=true -Dosgi.instance.area=%AREA% %JAVA_OPTS% -jar "%LAUNCHER%" -nosplash -application %APPLICATION% %*
