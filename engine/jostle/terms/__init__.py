"""Force terms, one a module. Those that several models share are at the top."""
