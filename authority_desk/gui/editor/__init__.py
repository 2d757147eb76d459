"""The record editor."""
