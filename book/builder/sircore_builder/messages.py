"""How the build tells its user that it has failed."""


class BuildError(ValueError):
    """The build cannot go on. The message says where and why."""
