"""A real nginx on loopback."""

import subprocess
import time
from contextlib import contextmanager

_CONFIGURATION = """
daemon off; master_process off; pid nginx.pid;
events {{}}
http {{
    access_log access.log;
    client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path fastcgi;
    uwsgi_temp_path uwsgi; scgi_temp_path scgi;
    {}
}}
"""


@contextmanager
def nginx(needs, folder, http):
    """`http` is what goes in the http block. Its paths are relative to `folder`."""
    (folder / "nginx.conf").write_text(_CONFIGURATION.format(http))
    process = subprocess.Popen([needs("nginx"), "-p", folder, "-c", "nginx.conf", "-e", "error.log"])
    try:
        deadline = time.monotonic() + 60
        while not (folder / "nginx.pid").exists():
            assert process.poll() is None and time.monotonic() < deadline, (folder / "error.log").read_text()
            time.sleep(0.05)
        yield
    finally:
        process.terminate()
        process.wait()
