"""The library's catalogue beside the authority file: works, record checks, title pages and NDL."""
