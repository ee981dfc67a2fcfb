"""Edges between jobs: vertices that are adjacent if they hold a resource at the same time."""

from collections.abc import Hashable, Iterable, Sequence


class ResourceIndex:
    """Maps each resource to the jobs that hold it. Jobs are numbered in order of arrival."""

    def __init__(self) -> None:
        self.live: dict[int, Sequence[Hashable]] = {}
        """The resources of each job that has not left."""
        self._jobs_by_resource: dict[Hashable, set[int]] = {}

    def get_neighbors(self, listed: Iterable[int], resources: Iterable[Hashable]) -> list[int]:
        """Return the ``listed`` neighbors and the holders of ``resources``, in sorted order."""
        neighbors = set(listed)
        for resource in resources:
            neighbors.update(self._jobs_by_resource.get(resource, ()))
        return sorted(neighbors)

    def add_job(self, job: int, resources: Sequence[Hashable]) -> None:
        """Record that ``job`` holds ``resources``, which must be distinct."""
        self.live[job] = resources
        for resource in resources:
            self._jobs_by_resource.setdefault(resource, set()).add(job)

    def remove_job(self, job: int) -> None:
        for resource in self.live.pop(job):
            jobs = self._jobs_by_resource[resource]
            jobs.remove(job)
            if not jobs:
                del self._jobs_by_resource[resource]
