"""Serving a classroom from one laptop: its address on the local network, and a certificate."""

import socket
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from ipaddress import IPv4Address
from pathlib import Path

import psutil
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

_VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vbox", "vmware", "tun", "utun", "wg")


def lan_address() -> str | None:
    """This machine's private IPv4 address, read from its interfaces without sending anything."""
    up = {name for name, status in psutil.net_if_stats().items() if status.isup}
    return choose_address(
        (name, entry.address)
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if name in up and entry.family == socket.AF_INET
    )


def choose_address(interfaces: Iterable[tuple[str, str]]) -> str | None:
    """Phones cannot reach the networks of containers, virtual machines and VPNs."""
    usable = [
        (name.lower().startswith(_VIRTUAL), address)
        for name, address in interfaces
        if (ip := IPv4Address(address)).is_private and not (ip.is_loopback or ip.is_link_local)
    ]
    return min(usable, key=lambda entry: entry[0])[1] if usable else None


def certificate_for(address: str, folder: Path) -> Path:
    """A self-signed certificate with its key. It is kept, so that phones warn only once."""
    file = folder / f"certificate-{address}.pem"
    if not file.exists() or _read(file).not_valid_after_utc < datetime.now(UTC) + timedelta(days=7):
        draft = file.with_suffix(".new")
        draft.touch(mode=0o600)
        draft.write_bytes(_self_signed(IPv4Address(address)))
        draft.replace(file)
    return file


def fingerprint(certificate: Path) -> str:
    return _read(certificate).fingerprint(hashes.SHA256()).hex(":").upper()


def _read(file: Path) -> x509.Certificate:
    return x509.load_pem_x509_certificate(file.read_bytes())


def _self_signed(address: IPv4Address) -> bytes:
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, f"rhythmapp at {address}")])
    now = datetime.now(UTC)
    # Apple's devices insist on both extensions, and on a life of at most 825 days.
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - timedelta(days=1))
        .not_valid_after(now + timedelta(days=390))
        .add_extension(x509.SubjectAlternativeName([x509.IPAddress(address)]), critical=False)
        .add_extension(x509.ExtendedKeyUsage([x509.OID_SERVER_AUTH]), critical=False)
        .sign(key, hashes.SHA256())
    )
    pem = serialization.Encoding.PEM
    private = key.private_bytes(
        pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    return certificate.public_bytes(pem) + private
