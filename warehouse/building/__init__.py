"""A build. The folder is not called build, since lifegap.build is the function that runs one."""
