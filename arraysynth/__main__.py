from arraysynth.cli import main

raise SystemExit(main())
