@rem This lets Windows start mfx from the top folder. Without "call", the arguments are expanded only once.
@"%~dp0bin\mfx.cmd" %*
