"""Tells whether a folder is on a network share, where SQLite's write-ahead log is unsafe."""

import ctypes
import re
import sys
from pathlib import Path, PurePath, PureWindowsPath

MOUNTS = Path("/proc/self/mounts")
_NETWORK_FILE_SYSTEMS = re.compile(
    r"nfs4?|cifs|smb3|smbfs|9p|afs|ceph|glusterfs|lustre|davfs|fuse\.(sshfs|glusterfs|rclone)"
)
_DRIVE_REMOTE = 4  # from GetDriveTypeW


def is_on_network_share(folder: PurePath) -> bool:
    """`folder` is absolute. False also where it cannot be told, as on macOS."""
    if isinstance(folder, PureWindowsPath):
        drive = folder.drive.removeprefix("\\\\?\\")
        return not drive.endswith(":") or _is_mapped(drive)
    try:
        mounts = [line.split() for line in MOUNTS.read_text(errors="replace").splitlines()]
    except OSError:
        return False
    kinds = {point.replace("\\040", " "): kind for _, point, kind, *_ in mounts}
    nearest = next((str(each) for each in (folder, *folder.parents) if str(each) in kinds), None)
    return nearest is not None and _NETWORK_FILE_SYSTEMS.fullmatch(kinds[nearest]) is not None


def _is_mapped(drive: str) -> bool:
    if sys.platform == "win32":
        return ctypes.windll.kernel32.GetDriveTypeW(f"{drive}\\") == _DRIVE_REMOTE
    return False
