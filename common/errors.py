class Refusal(Exception):
    """An action that was not carried out. The message names the cause and is fit to show a user."""


class NotPermitted(Refusal):
    """The actor lacks the permission that the action takes."""
