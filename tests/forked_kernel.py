"""Jupyter kernels that are forked from one process, which has imported the large libraries.

Importing them takes as long as running a lesson. Each kernel is still a new process, and imports
sircore for itself.
"""

import multiprocessing
import os
import sys

from ipykernel.kernelapp import IPKernelApp
from jupyter_client.manager import AsyncKernelManager
from jupyter_client.provisioning import LocalProvisioner

_LIBRARIES = [
    *(f"scipy.{part}" for part in ("integrate", "interpolate", "optimize", "signal", "stats")),
    *("matplotlib.figure", "matplotlib.backends.backend_agg", "pandas", "rdata", "sympy"),
    *("ipykernel.kernelapp", "ipywidgets", "jupyter_client.manager"),
]
# Elsewhere it is not safe to fork, and each kernel imports them for itself.
_processes = multiprocessing.get_context("forkserver" if sys.platform == "linux" else "spawn")
if sys.platform == "linux":
    _processes.set_forkserver_preload(_LIBRARIES)


def _serve(connection_file, folder, environment):
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    IPKernelApp.launch_instance(["-f", connection_file, "--log-level=CRITICAL"])


class _Process(_processes.Process):
    """With as much of Popen's interface as Jupyter uses."""

    stdin = stdout = stderr = None

    def poll(self):
        return self.exitcode

    def wait(self):
        self.join()
        return self.exitcode

    def send_signal(self, number):
        os.kill(self.pid, number)


def manager_class(folder):
    class Provisioner(LocalProvisioner):
        async def launch_kernel(self, _command, **options):
            arguments = self.parent.connection_file, folder, options["env"]
            self.process = _Process(target=_serve, args=arguments, daemon=True)
            self.process.start()
            self.pid = self.process.pid
            return self.connection_info

    class Manager(AsyncKernelManager):
        async def start_kernel(self, **options):
            self.provisioner = Provisioner(kernel_spec=self.kernel_spec, parent=self)
            await super().start_kernel(**options)

    return Manager
