"""Rating stored calls against the services that accounts had when they were made."""
