@echo off
rem Runs Latent Lens from a checkout on Windows, building it first if the sources are newer than the last build.
setlocal
set "root=%~dp0"
set "libraries=%root%packaging\target\installer\input"
set "stamp=%root%packaging\target\installer\stamp"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"

if not exist "%stamp%" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:root; $built = (Get-Item -LiteralPath $env:stamp).LastWriteTime; $sources = @(Get-Item pom.xml, */pom.xml) + @(Get-Item */src/main | Get-ChildItem -Recurse); exit [int][bool]($sources | Where-Object LastWriteTime -gt $built)"
if not errorlevel 1 goto run

:build
echo Building Latent Lens. The first time, Maven fetches about 300 MB of libraries. 1>&2
if exist "%libraries%" rmdir /s /q "%libraries%"
call mvn --batch-mode --quiet --file "%root%pom.xml" -Dlauncher -Plibraries package 1>&2
if errorlevel 1 (
  echo latentlens: the build failed; it needs Maven, and JDK 17 or later. 1>&2
  exit /b 1
)
echo built>"%stamp%"

:run
"%java%" -Dai.djl.offline=true -DOPT_OUT_TRACKING=true -Dfile.encoding=UTF-8 -XX:MaxRAMPercentage=50 %LATENTLENS_JAVA_OPTIONS% -cp "%libraries%\*" dev.latentlens.app.cli.Main %*
exit /b %errorlevel%
