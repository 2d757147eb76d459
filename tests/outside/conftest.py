from tests.outside.ndl_server import ndl_server  # noqa: F401
