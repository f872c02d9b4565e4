"""Settings, read from the environment. `docs/operator.md` lists the variables."""

from portal.settings.api import *  # noqa: F403
from portal.settings.apps import *  # noqa: F403
from portal.settings.environment import *  # noqa: F403
from portal.settings.web import *  # noqa: F403
from portal.settings.workers import *  # noqa: F403
