@echo off
rem Runs lcdtap from an unpacked release. JAVA_HOME chooses the JDK, and LCDTAP_JAVA_OPTS adds JVM options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+IgnoreUnrecognizedVMOptions -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:MaxInlineLevel=6 -XX:+UseSerialGC -Xmx256m -Xms48m -Xmn32m %LCDTAP_JAVA_OPTS% -jar "%~dp0..\lib\lcdtap.jar" %*
exit /b %ERRORLEVEL%
