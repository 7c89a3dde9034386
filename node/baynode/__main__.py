from baynode.cli import main

main()
