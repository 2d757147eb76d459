"""The window: a thin front over `desk`. Only this package imports Qt."""
