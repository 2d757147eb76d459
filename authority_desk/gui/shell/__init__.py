"""Starting up, the main window and its menus: the only part that knows every screen."""
