"""Recognising what the manual forbids for privacy's sake, and keeping it out of exports."""

from authority_desk.rules.privacy.removal import private_texts, withhold

__all__ = ["private_texts", "withhold"]
