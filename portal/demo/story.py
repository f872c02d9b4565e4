"""The demo's made-up customers and their history, made through the real business functions."""

from portal.users.demo import create_demo_users


def build_story() -> None:
    """Runs once, on a database that has only the shipped tariffs. Tasks run as they are queued."""
    create_demo_users()
