@echo off
rem Starts mfx. MFX_JAVA_OPTS adds JVM flags, and CLASSPATH adds plugins.
rem No variable of this script may start with MFX_, because mfx would read it as a setting.
setlocal DisableDelayedExpansion
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%~dp0..\runtime\bin\java.exe" set "JAVA=%~dp0..\runtime\bin\java.exe"
set "JARS=%~dp0..\lib\*"
if defined CLASSPATH set "JARS=%JARS%;%CLASSPATH%"
"%JAVA%" "@%~dp0..\libexec\windows-options" %MFX_JAVA_OPTS% -cp "%JARS%" mfx.cli.Main %*
if %ERRORLEVEL% equ 9009 (
  echo mfx: Java was not found. Install Java 17 or newer, or set JAVA_HOME. 1>&2
  exit /b 1
)
exit /b %ERRORLEVEL%
