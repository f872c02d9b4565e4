"""Classing and rating calls. Nothing here touches the database."""
