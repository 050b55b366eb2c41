@echo off
rem Starts mfx. MFX_JAVA_OPTS adds JVM flags, and CLASSPATH adds plugins.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
set "MFX_PATH=%~dp0..\lib\*"
if defined CLASSPATH set "MFX_PATH=%MFX_PATH%;%CLASSPATH%"
"%JAVA%" --add-modules jdk.incubator.vector --enable-native-access=ALL-UNNAMED ^
  -XX:MaxRAMPercentage=75 -Djava.awt.headless=true %MFX_JAVA_OPTS% -cp "%MFX_PATH%" mfx.cli.Main %*
exit /b %ERRORLEVEL%
