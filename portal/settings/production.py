"""Naming this module in DJANGO_SETTINGS_MODULE is the same as DIALTONE_ENV=production."""

from portal.settings import *  # noqa: F403
