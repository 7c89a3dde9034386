"""The MMS server, on libiec61850."""
