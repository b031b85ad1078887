from lifegap.cli import main

main()
