"""The IEC 61850 data model of a bay, which the ICD, the MMS server and GOOSE data sets all follow."""
