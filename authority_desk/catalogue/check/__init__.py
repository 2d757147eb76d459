"""Checking bibliographic and holdings records against Appendix 6.1-6.4 of the coding manual."""
