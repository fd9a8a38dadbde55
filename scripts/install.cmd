@echo off
rem Builds adadeband on Windows and installs it as a .NET tool for this user, in place of any earlier one.
setlocal
cd /d "%~dp0.."
set packages=artifacts\tool-packages
if exist %packages% rmdir /s /q %packages%
dotnet pack src\AdaDeband.Cli --configuration Release --artifacts-path artifacts\packing --output %packages% ^
    -p:PackedRuntime=win-x64 -p:Precompiled=true -p:ScratchLockFiles=true -p:RunAnalyzers=false
if errorlevel 1 exit /b 1

rem An update would do nothing where the version is the same and the code is not.
dotnet tool uninstall --global AdaDeband.Cli >nul 2>&1
dotnet tool install --global AdaDeband.Cli --prerelease --source "%CD%\%packages%"
exit /b %errorlevel%
