"""reportgen identity"""

from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli.common import complain
from reportgen.cli.signing_options import passphrase, refusals, unlocked
from reportgen.errors import BadValue
from reportgen.files import write_whole
from reportgen.signoff.signatures.certificates import printed_time
from reportgen.signoff.signatures.identity import Identity, new_identity, open_identity
from reportgen.text import quoted

app = typer.Typer(no_args_is_help=True)


@app.callback()
def identity() -> None:
    """Make a signing identity, or get the certificate from one."""


@app.command()
def new(
    name: Annotated[str, typer.Option(help="The signer's name, as it will stand in the signature box.")],
    output: Annotated[Path, typer.Option("-o", "--output", metavar="FILE.p12", help="Where to write the identity.")],
    years: Annotated[int, typer.Option(help="How long the certificate is valid.")] = 10,
) -> None:
    """Make an identity, and its certificate beside it as FILE.crt. Never overwrites."""
    if output.suffix.lower() not in (".p12", ".pfx"):
        raise BadValue(f"{quoted(output)} is not an identity's name.", "End it with .p12.")
    certificate = output.with_suffix(".crt")
    for path in (output, certificate):
        if path.exists():
            raise BadValue(f"{quoted(path)} exists, and is never overwritten.", "Choose another name.")
    with refusals():
        secret = passphrase("Passphrase to protect the new identity", confirm=True)
        p12, pem = new_identity(name, secret, years)
    write_whole(output, p12, overwrite=False, mode=0o600)
    try:
        write_whole(certificate, pem, overwrite=False)
    except OSError:
        output.unlink()
        raise
    _describe(open_identity(p12, secret))
    complain(f"Keep {output} to yourself. Put {certificate} in the practice's trust folder.")


@app.command()
def show(
    file: Annotated[Path, typer.Argument(metavar="FILE.p12", help="A .p12 or .pfx file, from any issuer.")],
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="FILE.crt", help="Also write its certificate.")
    ] = None,
) -> None:
    """Say whose an identity is, and write its certificate for the trust folder."""
    with refusals():
        opened = unlocked(file)
    if output:
        write_whole(output, opened.certificate_pem, overwrite=False)
    _describe(opened)


def _describe(identity: Identity) -> None:
    expiry = printed_time(identity.certificate.not_valid_after)
    typer.echo(f"Name     {identity.name}\nExpires  {expiry}\nSHA-256  {identity.fingerprint}")
