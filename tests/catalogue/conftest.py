from tests.catalogue.ndl_server import ndl_server  # noqa: F401
