"""What the MMS options come to."""

import ssl
from typing import NoReturn

from baynode.bay.bay_file import BayFile
from baynode.common.errors import InputError
from baynode.daemon.handover import MmsOptions


def _refuse_passphrase() -> NoReturn:
    raise InputError("--mms-key-file", "", "the key has a passphrase, and the node cannot ask for one")


def load_tls(options: MmsOptions) -> ssl.SSLContext | None:
    """Raises InputError."""
    if not (options.cert_file or options.key_file or options.ca_file):
        return None
    if not (options.cert_file and options.key_file and options.ca_file):
        raise InputError("--mms", "", "TLS needs all of --mms-cert-file, --mms-key-file and --mms-ca-file")
    context, option = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), "--mms-ca-file"
    context.minimum_version, context.verify_mode = ssl.TLSVersion.TLSv1_2, ssl.CERT_REQUIRED
    context.num_tickets = 0  # libiec61850's client takes a session ticket for an error
    try:
        context.load_verify_locations(options.ca_file)
        option = "--mms-cert-file, --mms-key-file"
        context.load_cert_chain(options.cert_file, options.key_file, _refuse_passphrase)
    except ssl.SSLError as error:
        cause = "the key is not the certificate's" if error.reason == "KEY_VALUES_MISMATCH" else "not in PEM form"
        raise InputError(option, "", cause) from None
    except OSError as error:
        raise InputError(option, "", f"cannot be read: {error.strerror}") from None
    return context


def check_mms(options: MmsOptions, bay: BayFile) -> None:
    """Raises InputError."""
    if not load_tls(options) and bay.mms.writer_certificates:
        raise InputError(bay.source, "[mms] writer_certificates", "needs TLS; give --mms-cert-file and its companions")
