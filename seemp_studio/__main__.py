from seemp_studio.cli import main

raise SystemExit(main())
