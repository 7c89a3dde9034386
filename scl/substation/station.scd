<?xml version="1.0" encoding="UTF-8"?>
<SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B" release="4">
 <Header id="substation" toolID="baynode"/>
 <Substation name="Mill">
  <PowerTransformer name="T1" type="PTR">
   <TransformerWinding name="HV" type="PTW">
    <Terminal connectivityNode="Mill/HV/QT/outer" substationName="Mill" voltageLevelName="HV" bayName="QT" cNodeName="outer"/>
   </TransformerWinding>
   <TransformerWinding name="MV" type="PTW">
    <Terminal connectivityNode="Mill/MV/QI/outer" substationName="Mill" voltageLevelName="MV" bayName="QI" cNodeName="outer"/>
   </TransformerWinding>
  </PowerTransformer>
  <VoltageLevel name="HV">
   <Voltage unit="V" multiplier="k">110</Voltage>
   <Bay name="HV">
    <LNode iedName="BUSBAR" ldInst="PROT" lnClass="PDIF" lnInst="1"/>
    <LNode iedName="BUSBAR" ldInst="PROT" lnClass="PTRC" lnInst="1"/>
    <LNode iedName="BUSBAR" ldInst="PROT" lnClass="RDRE" lnInst="1"/>
    <LNode iedName="BUSBAR" ldInst="PROT" lnClass="MMXU" lnInst="1"/>
    <LNode iedName="BUSBAR" ldInst="PROT" lnClass="MSQI" lnInst="1"/>
    <ConductingEquipment name="MU_bus_VT" type="VTR">
     <Terminal connectivityNode="Mill/HV/HV/bar" substationName="Mill" voltageLevelName="HV" bayName="HV" cNodeName="bar"/>
    </ConductingEquipment>
    <ConnectivityNode name="bar" pathName="Mill/HV/HV/bar"/>
   </Bay>
   <Bay name="QG">
    <ConductingEquipment name="QG" type="CBR">
     <LNode iedName="QG" ldInst="CTRL" lnClass="XCBR" lnInst="1"/>
     <Terminal connectivityNode="Mill/HV/HV/bar" substationName="Mill" voltageLevelName="HV" bayName="HV" cNodeName="bar"/>
     <Terminal connectivityNode="Mill/HV/QG/inner" substationName="Mill" voltageLevelName="HV" bayName="QG" cNodeName="inner"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU_grid_CT" type="CTR">
     <Terminal connectivityNode="Mill/HV/QG/inner" substationName="Mill" voltageLevelName="HV" bayName="QG" cNodeName="inner"/>
     <Terminal connectivityNode="Mill/HV/QG/outer" substationName="Mill" voltageLevelName="HV" bayName="QG" cNodeName="outer"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU_grid_VT" type="VTR">
     <Terminal connectivityNode="Mill/HV/QG/outer" substationName="Mill" voltageLevelName="HV" bayName="QG" cNodeName="outer"/>
    </ConductingEquipment>
    <ConductingEquipment name="Grid" type="IFL">
     <Terminal connectivityNode="Mill/HV/QG/outer" substationName="Mill" voltageLevelName="HV" bayName="QG" cNodeName="outer"/>
    </ConductingEquipment>
    <ConnectivityNode name="inner" pathName="Mill/HV/QG/inner"/>
    <ConnectivityNode name="outer" pathName="Mill/HV/QG/outer"/>
   </Bay>
   <Bay name="QL">
    <LNode iedName="LINE" ldInst="PROT" lnClass="PDIF" lnInst="1"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="PDIS" lnInst="1"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="PDIS" lnInst="2"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="PDIS" lnInst="3"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="PSCH" lnInst="1"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="PSOF" lnInst="1"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="RFLO" lnInst="1"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="PTRC" lnInst="1"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="PTRC" lnInst="2"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="RBRF" lnInst="1"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="XCBR" lnInst="1"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="RSYN" lnInst="1"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="RREC" lnInst="1"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="CSWI" lnInst="1"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="RDRE" lnInst="1"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="MMXU" lnInst="1"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="MSQI" lnInst="1"/>
    <LNode iedName="LINE" ldInst="PROT" lnClass="TVTR" lnInst="1"/>
    <ConductingEquipment name="QL" type="CBR">
     <LNode iedName="QL" ldInst="CTRL" lnClass="XCBR" lnInst="1"/>
     <Terminal connectivityNode="Mill/HV/HV/bar" substationName="Mill" voltageLevelName="HV" bayName="HV" cNodeName="bar"/>
     <Terminal connectivityNode="Mill/HV/QL/inner" substationName="Mill" voltageLevelName="HV" bayName="QL" cNodeName="inner"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU_line_CT" type="CTR">
     <Terminal connectivityNode="Mill/HV/QL/inner" substationName="Mill" voltageLevelName="HV" bayName="QL" cNodeName="inner"/>
     <Terminal connectivityNode="Mill/HV/QL/outer" substationName="Mill" voltageLevelName="HV" bayName="QL" cNodeName="outer"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU_line_VT" type="VTR">
     <Terminal connectivityNode="Mill/HV/QL/outer" substationName="Mill" voltageLevelName="HV" bayName="QL" cNodeName="outer"/>
    </ConductingEquipment>
    <ConductingEquipment name="L1" type="IFL">
     <Terminal connectivityNode="Mill/HV/QL/outer" substationName="Mill" voltageLevelName="HV" bayName="QL" cNodeName="outer"/>
    </ConductingEquipment>
    <ConnectivityNode name="inner" pathName="Mill/HV/QL/inner"/>
    <ConnectivityNode name="outer" pathName="Mill/HV/QL/outer"/>
   </Bay>
   <Bay name="QC">
    <LNode iedName="CAPACITOR" ldInst="PROT" lnClass="ZCAP" lnInst="1"/>
    <LNode iedName="CAPACITOR" ldInst="PROT" lnClass="PTOC" lnInst="1"/>
    <LNode iedName="CAPACITOR" ldInst="PROT" lnClass="PTOC" lnInst="2"/>
    <LNode iedName="CAPACITOR" ldInst="PROT" lnClass="PTOV" lnInst="1"/>
    <LNode iedName="CAPACITOR" ldInst="PROT" lnClass="AVCO" lnInst="1"/>
    <LNode iedName="CAPACITOR" ldInst="PROT" lnClass="PTRC" lnInst="1"/>
    <LNode iedName="CAPACITOR" ldInst="PROT" lnClass="PTRC" lnInst="2"/>
    <LNode iedName="CAPACITOR" ldInst="PROT" lnClass="RBRF" lnInst="1"/>
    <LNode iedName="CAPACITOR" ldInst="PROT" lnClass="RDRE" lnInst="1"/>
    <LNode iedName="CAPACITOR" ldInst="PROT" lnClass="MMXU" lnInst="1"/>
    <LNode iedName="CAPACITOR" ldInst="PROT" lnClass="MSQI" lnInst="1"/>
    <ConductingEquipment name="QC" type="CBR">
     <LNode iedName="QC" ldInst="CTRL" lnClass="XCBR" lnInst="1"/>
     <Terminal connectivityNode="Mill/HV/HV/bar" substationName="Mill" voltageLevelName="HV" bayName="HV" cNodeName="bar"/>
     <Terminal connectivityNode="Mill/HV/QC/inner" substationName="Mill" voltageLevelName="HV" bayName="QC" cNodeName="inner"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU_capacitor_CT" type="CTR">
     <Terminal connectivityNode="Mill/HV/QC/inner" substationName="Mill" voltageLevelName="HV" bayName="QC" cNodeName="inner"/>
     <Terminal connectivityNode="Mill/HV/QC/outer" substationName="Mill" voltageLevelName="HV" bayName="QC" cNodeName="outer"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU_capacitor_VT" type="VTR">
     <Terminal connectivityNode="Mill/HV/HV/bar" substationName="Mill" voltageLevelName="HV" bayName="HV" cNodeName="bar"/>
    </ConductingEquipment>
    <ConductingEquipment name="C1" type="CAP">
     <Terminal connectivityNode="Mill/HV/QC/outer" substationName="Mill" voltageLevelName="HV" bayName="QC" cNodeName="outer"/>
    </ConductingEquipment>
    <ConnectivityNode name="inner" pathName="Mill/HV/QC/inner"/>
    <ConnectivityNode name="outer" pathName="Mill/HV/QC/outer"/>
   </Bay>
   <Bay name="QT">
    <LNode iedName="TRANSFORMER" ldInst="PROT" lnClass="PDIF" lnInst="1"/>
    <LNode iedName="TRANSFORMER" ldInst="PROT" lnClass="PHAR" lnInst="1"/>
    <LNode iedName="TRANSFORMER" ldInst="PROT" lnClass="PDIF" lnInst="2"/>
    <LNode iedName="TRANSFORMER" ldInst="PROT" lnClass="PTOC" lnInst="1"/>
    <LNode iedName="TRANSFORMER" ldInst="PROT" lnClass="PTOC" lnInst="2"/>
    <LNode iedName="TRANSFORMER" ldInst="PROT" lnClass="PVPH" lnInst="1"/>
    <LNode iedName="TRANSFORMER" ldInst="PROT" lnClass="PTTR" lnInst="1"/>
    <LNode iedName="TRANSFORMER" ldInst="PROT" lnClass="PTRC" lnInst="1"/>
    <LNode iedName="TRANSFORMER" ldInst="PROT" lnClass="PTRC" lnInst="2"/>
    <LNode iedName="TRANSFORMER" ldInst="PROT" lnClass="XCBR" lnInst="1"/>
    <LNode iedName="TRANSFORMER" ldInst="PROT" lnClass="RBRF" lnInst="1"/>
    <LNode iedName="TRANSFORMER" ldInst="PROT" lnClass="CSWI" lnInst="1"/>
    <LNode iedName="TRANSFORMER" ldInst="PROT" lnClass="RDRE" lnInst="1"/>
    <LNode iedName="TRANSFORMER" ldInst="PROT" lnClass="MMXU" lnInst="1"/>
    <LNode iedName="TRANSFORMER" ldInst="PROT" lnClass="MSQI" lnInst="1"/>
    <ConductingEquipment name="QT" type="CBR">
     <LNode iedName="QT" ldInst="CTRL" lnClass="XCBR" lnInst="1"/>
     <Terminal connectivityNode="Mill/HV/HV/bar" substationName="Mill" voltageLevelName="HV" bayName="HV" cNodeName="bar"/>
     <Terminal connectivityNode="Mill/HV/QT/inner" substationName="Mill" voltageLevelName="HV" bayName="QT" cNodeName="inner"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU_hv_CT" type="CTR">
     <Terminal connectivityNode="Mill/HV/QT/inner" substationName="Mill" voltageLevelName="HV" bayName="QT" cNodeName="inner"/>
     <Terminal connectivityNode="Mill/HV/QT/outer" substationName="Mill" voltageLevelName="HV" bayName="QT" cNodeName="outer"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU_hv_VT" type="VTR">
     <Terminal connectivityNode="Mill/HV/QT/outer" substationName="Mill" voltageLevelName="HV" bayName="QT" cNodeName="outer"/>
    </ConductingEquipment>
    <ConnectivityNode name="inner" pathName="Mill/HV/QT/inner"/>
    <ConnectivityNode name="outer" pathName="Mill/HV/QT/outer"/>
   </Bay>
  </VoltageLevel>
  <VoltageLevel name="MV">
   <Voltage unit="V" multiplier="k">11</Voltage>
   <Bay name="MV">
    <ConnectivityNode name="bar" pathName="Mill/MV/MV/bar"/>
   </Bay>
   <Bay name="QI">
    <LNode iedName="INCOMER" ldInst="PROT" lnClass="PTOC" lnInst="1"/>
    <LNode iedName="INCOMER" ldInst="PROT" lnClass="PTOC" lnInst="2"/>
    <LNode iedName="INCOMER" ldInst="PROT" lnClass="PTOC" lnInst="3"/>
    <LNode iedName="INCOMER" ldInst="PROT" lnClass="PTOC" lnInst="4"/>
    <LNode iedName="INCOMER" ldInst="PROT" lnClass="PTRC" lnInst="1"/>
    <LNode iedName="INCOMER" ldInst="PROT" lnClass="RBRF" lnInst="1"/>
    <LNode iedName="INCOMER" ldInst="PROT" lnClass="RDRE" lnInst="1"/>
    <LNode iedName="INCOMER" ldInst="PROT" lnClass="MMXU" lnInst="1"/>
    <LNode iedName="INCOMER" ldInst="PROT" lnClass="MSQI" lnInst="1"/>
    <ConductingEquipment name="QI" type="CBR">
     <LNode iedName="QI" ldInst="CTRL" lnClass="XCBR" lnInst="1"/>
     <Terminal connectivityNode="Mill/MV/MV/bar" substationName="Mill" voltageLevelName="MV" bayName="MV" cNodeName="bar"/>
     <Terminal connectivityNode="Mill/MV/QI/inner" substationName="Mill" voltageLevelName="MV" bayName="QI" cNodeName="inner"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU_mv_CT" type="CTR">
     <Terminal connectivityNode="Mill/MV/QI/inner" substationName="Mill" voltageLevelName="MV" bayName="QI" cNodeName="inner"/>
     <Terminal connectivityNode="Mill/MV/QI/outer" substationName="Mill" voltageLevelName="MV" bayName="QI" cNodeName="outer"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU_mv_VT" type="VTR">
     <Terminal connectivityNode="Mill/MV/MV/bar" substationName="Mill" voltageLevelName="MV" bayName="MV" cNodeName="bar"/>
    </ConductingEquipment>
    <ConnectivityNode name="inner" pathName="Mill/MV/QI/inner"/>
    <ConnectivityNode name="outer" pathName="Mill/MV/QI/outer"/>
   </Bay>
   <Bay name="QF">
    <LNode iedName="FEEDER" ldInst="PROT" lnClass="PIOC" lnInst="1"/>
    <LNode iedName="FEEDER" ldInst="PROT" lnClass="PTOC" lnInst="1"/>
    <LNode iedName="FEEDER" ldInst="PROT" lnClass="PTOC" lnInst="2"/>
    <LNode iedName="FEEDER" ldInst="PROT" lnClass="PTRC" lnInst="1"/>
    <LNode iedName="FEEDER" ldInst="PROT" lnClass="PTRC" lnInst="2"/>
    <LNode iedName="FEEDER" ldInst="PROT" lnClass="RBRF" lnInst="1"/>
    <LNode iedName="FEEDER" ldInst="PROT" lnClass="XCBR" lnInst="1"/>
    <LNode iedName="FEEDER" ldInst="PROT" lnClass="RREC" lnInst="1"/>
    <LNode iedName="FEEDER" ldInst="PROT" lnClass="CSWI" lnInst="1"/>
    <LNode iedName="FEEDER" ldInst="PROT" lnClass="SCBR" lnInst="1"/>
    <LNode iedName="FEEDER" ldInst="PROT" lnClass="RDRE" lnInst="1"/>
    <LNode iedName="FEEDER" ldInst="PROT" lnClass="MMXU" lnInst="1"/>
    <LNode iedName="FEEDER" ldInst="PROT" lnClass="MSQI" lnInst="1"/>
    <ConductingEquipment name="QF" type="CBR">
     <LNode iedName="QF" ldInst="CTRL" lnClass="XCBR" lnInst="1"/>
     <Terminal connectivityNode="Mill/MV/MV/bar" substationName="Mill" voltageLevelName="MV" bayName="MV" cNodeName="bar"/>
     <Terminal connectivityNode="Mill/MV/QF/inner" substationName="Mill" voltageLevelName="MV" bayName="QF" cNodeName="inner"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU_feeder_CT" type="CTR">
     <Terminal connectivityNode="Mill/MV/QF/inner" substationName="Mill" voltageLevelName="MV" bayName="QF" cNodeName="inner"/>
     <Terminal connectivityNode="Mill/MV/QF/outer" substationName="Mill" voltageLevelName="MV" bayName="QF" cNodeName="outer"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU_feeder_VT" type="VTR">
     <Terminal connectivityNode="Mill/MV/MV/bar" substationName="Mill" voltageLevelName="MV" bayName="MV" cNodeName="bar"/>
    </ConductingEquipment>
    <ConductingEquipment name="L2" type="IFL">
     <Terminal connectivityNode="Mill/MV/QF/outer" substationName="Mill" voltageLevelName="MV" bayName="QF" cNodeName="outer"/>
    </ConductingEquipment>
    <ConnectivityNode name="inner" pathName="Mill/MV/QF/inner"/>
    <ConnectivityNode name="outer" pathName="Mill/MV/QF/outer"/>
   </Bay>
   <Bay name="QM">
    <LNode iedName="MOTOR" ldInst="PROT" lnClass="PIOC" lnInst="1"/>
    <LNode iedName="MOTOR" ldInst="PROT" lnClass="PTOC" lnInst="1"/>
    <LNode iedName="MOTOR" ldInst="PROT" lnClass="PTTR" lnInst="1"/>
    <LNode iedName="MOTOR" ldInst="PROT" lnClass="PMSS" lnInst="1"/>
    <LNode iedName="MOTOR" ldInst="PROT" lnClass="PMRI" lnInst="1"/>
    <LNode iedName="MOTOR" ldInst="PROT" lnClass="PTUV" lnInst="1"/>
    <LNode iedName="MOTOR" ldInst="PROT" lnClass="TVTR" lnInst="1"/>
    <LNode iedName="MOTOR" ldInst="PROT" lnClass="PTRC" lnInst="1"/>
    <LNode iedName="MOTOR" ldInst="PROT" lnClass="PTRC" lnInst="2"/>
    <LNode iedName="MOTOR" ldInst="PROT" lnClass="RBRF" lnInst="1"/>
    <LNode iedName="MOTOR" ldInst="PROT" lnClass="XCBR" lnInst="1"/>
    <LNode iedName="MOTOR" ldInst="PROT" lnClass="CSWI" lnInst="1"/>
    <LNode iedName="MOTOR" ldInst="PROT" lnClass="RDRE" lnInst="1"/>
    <LNode iedName="MOTOR" ldInst="PROT" lnClass="MMXU" lnInst="1"/>
    <LNode iedName="MOTOR" ldInst="PROT" lnClass="MSQI" lnInst="1"/>
    <ConductingEquipment name="QM" type="CBR">
     <LNode iedName="QM" ldInst="CTRL" lnClass="XCBR" lnInst="1"/>
     <Terminal connectivityNode="Mill/MV/MV/bar" substationName="Mill" voltageLevelName="MV" bayName="MV" cNodeName="bar"/>
     <Terminal connectivityNode="Mill/MV/QM/inner" substationName="Mill" voltageLevelName="MV" bayName="QM" cNodeName="inner"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU_motor_CT" type="CTR">
     <Terminal connectivityNode="Mill/MV/QM/inner" substationName="Mill" voltageLevelName="MV" bayName="QM" cNodeName="inner"/>
     <Terminal connectivityNode="Mill/MV/QM/outer" substationName="Mill" voltageLevelName="MV" bayName="QM" cNodeName="outer"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU_motor_VT" type="VTR">
     <Terminal connectivityNode="Mill/MV/MV/bar" substationName="Mill" voltageLevelName="MV" bayName="MV" cNodeName="bar"/>
    </ConductingEquipment>
    <ConductingEquipment name="Motor" type="MOT">
     <Terminal connectivityNode="Mill/MV/QM/outer" substationName="Mill" voltageLevelName="MV" bayName="QM" cNodeName="outer"/>
    </ConductingEquipment>
    <ConnectivityNode name="inner" pathName="Mill/MV/QM/inner"/>
    <ConnectivityNode name="outer" pathName="Mill/MV/QM/outer"/>
   </Bay>
  </VoltageLevel>
 </Substation>
 <Substation name="Hill">
  <VoltageLevel name="Far">
   <Voltage unit="V" multiplier="k">110</Voltage>
   <Bay name="Far">
    <ConductingEquipment name="MU_far_bus_VT" type="VTR">
     <Terminal connectivityNode="Hill/Far/Far/bar" substationName="Hill" voltageLevelName="Far" bayName="Far" cNodeName="bar"/>
    </ConductingEquipment>
    <ConnectivityNode name="bar" pathName="Hill/Far/Far/bar"/>
   </Bay>
   <Bay name="QR">
    <LNode iedName="REMOTE" ldInst="PROT" lnClass="PDIF" lnInst="1"/>
    <LNode iedName="REMOTE" ldInst="PROT" lnClass="PDIS" lnInst="1"/>
    <LNode iedName="REMOTE" ldInst="PROT" lnClass="PDIS" lnInst="2"/>
    <LNode iedName="REMOTE" ldInst="PROT" lnClass="PDIS" lnInst="3"/>
    <LNode iedName="REMOTE" ldInst="PROT" lnClass="PSCH" lnInst="1"/>
    <LNode iedName="REMOTE" ldInst="PROT" lnClass="PSOF" lnInst="1"/>
    <LNode iedName="REMOTE" ldInst="PROT" lnClass="RFLO" lnInst="1"/>
    <LNode iedName="REMOTE" ldInst="PROT" lnClass="PTRC" lnInst="1"/>
    <LNode iedName="REMOTE" ldInst="PROT" lnClass="PTRC" lnInst="2"/>
    <LNode iedName="REMOTE" ldInst="PROT" lnClass="XCBR" lnInst="1"/>
    <LNode iedName="REMOTE" ldInst="PROT" lnClass="RSYN" lnInst="1"/>
    <LNode iedName="REMOTE" ldInst="PROT" lnClass="RREC" lnInst="1"/>
    <LNode iedName="REMOTE" ldInst="PROT" lnClass="RDRE" lnInst="1"/>
    <LNode iedName="REMOTE" ldInst="PROT" lnClass="MMXU" lnInst="1"/>
    <LNode iedName="REMOTE" ldInst="PROT" lnClass="MSQI" lnInst="1"/>
    <LNode iedName="REMOTE" ldInst="PROT" lnClass="TVTR" lnInst="1"/>
    <ConductingEquipment name="QR" type="CBR">
     <LNode iedName="QR" ldInst="CTRL" lnClass="XCBR" lnInst="1"/>
     <Terminal connectivityNode="Hill/Far/Far/bar" substationName="Hill" voltageLevelName="Far" bayName="Far" cNodeName="bar"/>
     <Terminal connectivityNode="Hill/Far/QR/inner" substationName="Hill" voltageLevelName="Far" bayName="QR" cNodeName="inner"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU_remote_CT" type="CTR">
     <Terminal connectivityNode="Hill/Far/QR/inner" substationName="Hill" voltageLevelName="Far" bayName="QR" cNodeName="inner"/>
     <Terminal connectivityNode="Hill/Far/QR/outer" substationName="Hill" voltageLevelName="Far" bayName="QR" cNodeName="outer"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU_remote_VT" type="VTR">
     <Terminal connectivityNode="Hill/Far/QR/outer" substationName="Hill" voltageLevelName="Far" bayName="QR" cNodeName="outer"/>
    </ConductingEquipment>
    <ConductingEquipment name="L1" type="IFL">
     <Terminal connectivityNode="Hill/Far/QR/outer" substationName="Hill" voltageLevelName="Far" bayName="QR" cNodeName="outer"/>
    </ConductingEquipment>
    <ConnectivityNode name="inner" pathName="Hill/Far/QR/inner"/>
    <ConnectivityNode name="outer" pathName="Hill/Far/QR/outer"/>
   </Bay>
  </VoltageLevel>
 </Substation>
 <Communication>
  <SubNetwork name="Bus" type="8-MMS">
   <ConnectedAP iedName="LINE" apName="AP1">
    <GSE ldInst="PROT" cbName="trip">
     <Address><P type="MAC-Address">01-0C-CD-01-00-01</P><P type="APPID">8001</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
    <GSE ldInst="PROT" cbName="scheme">
     <Address><P type="MAC-Address">01-0C-CD-01-00-02</P><P type="APPID">0002</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="REMOTE" apName="AP1">
    <GSE ldInst="PROT" cbName="trip">
     <Address><P type="MAC-Address">01-0C-CD-01-00-03</P><P type="APPID">8003</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
    <GSE ldInst="PROT" cbName="scheme">
     <Address><P type="MAC-Address">01-0C-CD-01-00-04</P><P type="APPID">0004</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="BUSBAR" apName="AP1">
    <GSE ldInst="PROT" cbName="trip">
     <Address><P type="MAC-Address">01-0C-CD-01-00-05</P><P type="APPID">8005</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="CAPACITOR" apName="AP1">
    <GSE ldInst="PROT" cbName="trip">
     <Address><P type="MAC-Address">01-0C-CD-01-00-06</P><P type="APPID">8006</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
    <GSE ldInst="PROT" cbName="scheme">
     <Address><P type="MAC-Address">01-0C-CD-01-00-07</P><P type="APPID">0007</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="TRANSFORMER" apName="AP1">
    <GSE ldInst="PROT" cbName="trip">
     <Address><P type="MAC-Address">01-0C-CD-01-00-08</P><P type="APPID">8008</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
    <GSE ldInst="PROT" cbName="scheme">
     <Address><P type="MAC-Address">01-0C-CD-01-00-09</P><P type="APPID">0009</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="INCOMER" apName="AP1">
    <GSE ldInst="PROT" cbName="trip">
     <Address><P type="MAC-Address">01-0C-CD-01-00-0A</P><P type="APPID">800A</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
    <GSE ldInst="PROT" cbName="scheme">
     <Address><P type="MAC-Address">01-0C-CD-01-00-0B</P><P type="APPID">000B</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="FEEDER" apName="AP1">
    <GSE ldInst="PROT" cbName="trip">
     <Address><P type="MAC-Address">01-0C-CD-01-00-0C</P><P type="APPID">800C</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
    <GSE ldInst="PROT" cbName="scheme">
     <Address><P type="MAC-Address">01-0C-CD-01-00-0D</P><P type="APPID">000D</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="MOTOR" apName="AP1">
    <GSE ldInst="PROT" cbName="trip">
     <Address><P type="MAC-Address">01-0C-CD-01-00-0E</P><P type="APPID">800E</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
    <GSE ldInst="PROT" cbName="scheme">
     <Address><P type="MAC-Address">01-0C-CD-01-00-0F</P><P type="APPID">000F</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="MU_grid" apName="AP1">
    <SMV ldInst="MU" cbName="MSVCB01">
     <Address><P type="MAC-Address">01-0C-CD-04-00-01</P><P type="APPID">4000</P></Address>
    </SMV>
   </ConnectedAP>
   <ConnectedAP iedName="MU_line" apName="AP1">
    <SMV ldInst="MU" cbName="MSVCB01">
     <Address><P type="MAC-Address">01-0C-CD-04-00-02</P><P type="APPID">4000</P></Address>
    </SMV>
   </ConnectedAP>
   <ConnectedAP iedName="MU_bus" apName="AP1">
    <SMV ldInst="MU" cbName="MSVCB01">
     <Address><P type="MAC-Address">01-0C-CD-04-00-03</P><P type="APPID">4000</P></Address>
    </SMV>
   </ConnectedAP>
   <ConnectedAP iedName="MU_remote" apName="AP1">
    <SMV ldInst="MU" cbName="MSVCB01">
     <Address><P type="MAC-Address">01-0C-CD-04-00-04</P><P type="APPID">4000</P></Address>
    </SMV>
   </ConnectedAP>
   <ConnectedAP iedName="MU_far_bus" apName="AP1">
    <SMV ldInst="MU" cbName="MSVCB01">
     <Address><P type="MAC-Address">01-0C-CD-04-00-05</P><P type="APPID">4000</P></Address>
    </SMV>
   </ConnectedAP>
   <ConnectedAP iedName="MU_capacitor" apName="AP1">
    <SMV ldInst="MU" cbName="MSVCB01">
     <Address><P type="MAC-Address">01-0C-CD-04-00-06</P><P type="APPID">4000</P></Address>
    </SMV>
   </ConnectedAP>
   <ConnectedAP iedName="MU_tap" apName="AP1">
    <SMV ldInst="MU" cbName="MSVCB01">
     <Address><P type="MAC-Address">01-0C-CD-04-00-07</P><P type="APPID">4000</P></Address>
    </SMV>
   </ConnectedAP>
   <ConnectedAP iedName="MU_hv" apName="AP1">
    <SMV ldInst="MU" cbName="MSVCB01">
     <Address><P type="MAC-Address">01-0C-CD-04-00-08</P><P type="APPID">4000</P></Address>
    </SMV>
   </ConnectedAP>
   <ConnectedAP iedName="MU_mv" apName="AP1">
    <SMV ldInst="MU" cbName="MSVCB01">
     <Address><P type="MAC-Address">01-0C-CD-04-00-09</P><P type="APPID">4000</P></Address>
    </SMV>
   </ConnectedAP>
   <ConnectedAP iedName="MU_feeder" apName="AP1">
    <SMV ldInst="MU" cbName="MSVCB01">
     <Address><P type="MAC-Address">01-0C-CD-04-00-0A</P><P type="APPID">4000</P></Address>
    </SMV>
   </ConnectedAP>
   <ConnectedAP iedName="MU_motor" apName="AP1">
    <SMV ldInst="MU" cbName="MSVCB01">
     <Address><P type="MAC-Address">01-0C-CD-04-00-0B</P><P type="APPID">4000</P></Address>
    </SMV>
   </ConnectedAP>
   <ConnectedAP iedName="QG" apName="AP1">
    <GSE ldInst="CTRL" cbName="state">
     <Address><P type="MAC-Address">01-0C-CD-01-00-10</P><P type="APPID">0010</P></Address>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="QL" apName="AP1">
    <GSE ldInst="CTRL" cbName="state">
     <Address><P type="MAC-Address">01-0C-CD-01-00-11</P><P type="APPID">0011</P></Address>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="QR" apName="AP1">
    <GSE ldInst="CTRL" cbName="state">
     <Address><P type="MAC-Address">01-0C-CD-01-00-12</P><P type="APPID">0012</P></Address>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="QC" apName="AP1">
    <GSE ldInst="CTRL" cbName="state">
     <Address><P type="MAC-Address">01-0C-CD-01-00-13</P><P type="APPID">0013</P></Address>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="QT" apName="AP1">
    <GSE ldInst="CTRL" cbName="state">
     <Address><P type="MAC-Address">01-0C-CD-01-00-14</P><P type="APPID">0014</P></Address>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="QI" apName="AP1">
    <GSE ldInst="CTRL" cbName="state">
     <Address><P type="MAC-Address">01-0C-CD-01-00-15</P><P type="APPID">0015</P></Address>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="QF" apName="AP1">
    <GSE ldInst="CTRL" cbName="state">
     <Address><P type="MAC-Address">01-0C-CD-01-00-16</P><P type="APPID">0016</P></Address>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="QM" apName="AP1">
    <GSE ldInst="CTRL" cbName="state">
     <Address><P type="MAC-Address">01-0C-CD-01-00-17</P><P type="APPID">0017</P></Address>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="T1MON" apName="AP1">
    <GSE ldInst="TANK" cbName="state">
     <Address><P type="MAC-Address">01-0C-CD-01-00-18</P><P type="APPID">0018</P></Address>
    </GSE>
   </ConnectedAP>
  </SubNetwork>
 </Communication>
 <IED name="LINE" manufacturer="baynode" type="baynode" configVersion="0.1.0" originalSclVersion="2007" originalSclRevision="B" originalSclRelease="4">
  <Services nameLength="64">
   <DynAssociation max="12"/>
   <SettingGroups>
    <SGEdit resvTms="true"/>
   </SettingGroups>
   <GetDirectory/>
   <GetDataObjectDefinition/>
   <DataObjectDirectory/>
   <GetDataSetValue/>
   <DataSetDirectory/>
   <ReadWrite/>
   <GetCBValues/>
   <ConfDataSet max="32" maxAttributes="256" modify="true"/>
   <ReportSettings cbName="Fix" datSet="Fix" resvTms="true" owner="true" rptID="Dyn" optFields="Dyn" bufTime="Dyn" trgOps="Dyn" intgPd="Dyn"/>
   <GSESettings cbName="Conf" datSet="Conf" appID="Conf"/>
   <GOOSE max="32"/>
   <FileHandling/>
   <ConfLNs fixPrefix="true" fixLnInst="true"/>
   <ClientServices goose="true" sv="true" maxGOOSE="128" maxSMV="32"/>
   <RedProt prp="true"/>
  </Services>
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="PROT">
     <LN0 lnClass="LLN0" inst="" lnType="baynode_LLN0_8481bddd" desc="The logical device">
      <DataSet name="trip">
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="OpCls" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpCls" fc="ST"/>
      </DataSet>
      <DataSet name="scheme">
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxPrm" daName="general" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxPrm" daName="q" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="general" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="q" fc="ST"/>
      </DataSet>
      <DataSet name="AllStatus">
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Health" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="LEDRs" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="ActSG" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="PhyHealth" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="Proxy" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="Sim" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="TmAcc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="TmSyn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="ChLiv" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="DPCSO1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Ind1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="3" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="3" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="3" doName="Ind1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="ExtFlt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="CTAlm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="SeqOp" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="2" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="2" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="2" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="3" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="3" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="3" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="3" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="3" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxPrm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxPrmMul" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxBlk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxTr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="RxPrm1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="RxBlk1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="RxTr1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="EchoWei" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="EchoWeiOp" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="ChLiv" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSOF" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSOF" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSOF" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSOF" lnInst="1" doName="Armed" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSOF" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltLoop" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltEnds" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltLeg" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ClsFail" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="FlashOv" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ResOp" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Pos" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="PosA" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="PosB" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="PosC" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Dsc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Loc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="OpCnt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="BlkOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="BlkCls" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="Rel" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="VInd" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="AngInd" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="HzInd" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="OpCls" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="AutoRecSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="RecCyc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="TrBeh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="OnePole" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="OpOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="Pos" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpCls" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdStr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdMade" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="FltNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdTrg" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="TVTR" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="TVTR" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="TVTR" lnInst="1" doName="FuFail" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="TVTR" lnInst="1" doName="FuStr" fc="ST"/>
      </DataSet>
      <DataSet name="AllMeasurements">
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="DifAClc" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="RstA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltDiskm" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltR" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltX" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="SrcA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="SrcR" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="SrcX" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ResHeat" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="DifVClc" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="DifAngClc" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="DifHzClc" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="A" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PhV" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PPV" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Hz" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotW" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVAr" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotPF" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="SeqA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="SeqV" fc="MX"/>
      </DataSet>
      <ReportControl name="brcbStatus" datSet="AllStatus" confRev="33695" buffered="true" bufTime="0" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="true" bufOvfl="true"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <ReportControl name="urcbMeasurements" datSet="AllMeasurements" confRev="14645" buffered="false" bufTime="500" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="false" bufOvfl="false"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <DOI name="NamPlt"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI><DAI name="ldNs" valKind="RO"><Val>IEC 61850-7-4:2007B</Val></DAI><DAI name="configRev" valKind="RO"><Val>f3b75fb3</Val></DAI></DOI>
      <DOI name="ActSG"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <Inputs>
       <ExtRef intAddr="local.Ia" desc="Ia of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_line" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Ib" desc="Ib of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_line" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Ic" desc="Ic of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_line" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Va" desc="Va of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_line" ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Vb" desc="Vb of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_line" ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Vc" desc="Vc of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_line" ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="remote.Ia" desc="Ia of sv.remote" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_remote" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="remote.Ib" desc="Ib of sv.remote" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_remote" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="remote.Ic" desc="Ic of sv.remote" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_remote" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="bus.Va" desc="Va of sv.bus" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_bus" ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="breaker.position" desc="position from breaker, dbpos" pServT="GOOSE" iedName="QL" ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" serviceType="GOOSE" srcLDInst="CTRL" srcLNClass="LLN0" srcCBName="state"/>
       <ExtRef intAddr="breaker.position.q" desc="Quality of position from breaker" pServT="GOOSE" pDA="q" iedName="QL" ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" serviceType="GOOSE" srcLDInst="CTRL" srcLNClass="LLN0" srcCBName="state"/>
       <ExtRef intAddr="far.permit" desc="permit from far, boolean" pServT="GOOSE" iedName="REMOTE" ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxPrm" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="far.permit.q" desc="Quality of permit from far" pServT="GOOSE" pDA="q" iedName="REMOTE" ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxPrm" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="busbar.trip" desc="trip from busbar, boolean" pServT="GOOSE" iedName="BUSBAR" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="busbar.trip.q" desc="Quality of trip from busbar" pServT="GOOSE" pDA="q" iedName="BUSBAR" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
      </Inputs>
      <GSEControl name="trip" datSet="trip" confRev="1" appID="LINEPROT/LLN0$GO$trip">
       <IEDName>QL</IEDName>
      </GSEControl>
      <GSEControl name="scheme" datSet="scheme" confRev="1" appID="LINEPROT/LLN0$GO$scheme">
       <IEDName>REMOTE</IEDName>
       <IEDName>BUSBAR</IEDName>
      </GSEControl>
      <SettingControl numOfSGs="1" actSG="1"/>
     </LN0>
     <LN lnClass="LPHD" inst="1" lnType="baynode_LPHD_9362c7b5" desc="The physical device">
      <DOI name="PhyNam"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI></DOI>
     </LN>
     <LN lnClass="LTMS" inst="1" lnType="baynode_LTMS_8884b862" desc="The host's clock">
      <DOI name="TmSrc"><DAI name="stVal" valKind="RO"><Val>host clock</Val></DAI></DOI>
     </LN>
     <LN lnClass="LCCH" inst="1" lnType="baynode_LCCH_c5d8a9ce" desc="The process bus"/>
     <LN lnClass="LSVS" inst="1" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.local">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LSVS" inst="2" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.remote">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LSVS" inst="3" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.bus">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="1" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.breaker">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>QLCTRL/LLN0.state</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="1" lnType="baynode_GGIO_286804cc" desc="Signals from goose.in.breaker">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="DPCSO1" desc="breaker.position"><DAI name="d" valKind="RO"><Val>breaker.position</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="2" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.far">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>REMOTEPROT/LLN0.scheme</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="2" lnType="baynode_GGIO_c21f1339" desc="Signals from goose.in.far">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="Ind1" desc="far.permit"><DAI name="d" valKind="RO"><Val>far.permit</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="3" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.busbar">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>BUSBARPROT/LLN0.trip</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="3" lnType="baynode_GGIO_c21f1339" desc="Signals from goose.in.busbar">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="Ind1" desc="busbar.trip"><DAI name="d" valKind="RO"><Val>busbar.trip</Val></DAI></DOI>
     </LN>
     <LN lnClass="PDIF" inst="1" lnType="baynode_PDIF_906c398d" desc="Differential">
      <DOI name="ExtFlt"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="CTAlm"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SeqOp"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">200</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="LoSlp"><SDI name="setMag"><DAI name="f"><Val sGroup="1">40</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="HiSlp"><SDI name="setMag"><DAI name="f"><Val sGroup="1">70</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SlpBrkPt"><SDI name="setMag"><DAI name="f"><Val sGroup="1">200</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="PDIS" inst="1" lnType="baynode_PDIS_f837478d" desc="Distance zone">
      <DOI name="PctRch"><SDI name="setMag"><DAI name="f"><Val sGroup="1">80</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">0</Val></DAI></DOI>
     </LN>
     <LN lnClass="PDIS" inst="2" lnType="baynode_PDIS_f837478d" desc="Distance zone">
      <DOI name="PctRch"><SDI name="setMag"><DAI name="f"><Val sGroup="1">120</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">400</Val></DAI></DOI>
     </LN>
     <LN lnClass="PDIS" inst="3" lnType="baynode_PDIS_f837478d" desc="Distance zone">
      <DOI name="PctRch"><SDI name="setMag"><DAI name="f"><Val sGroup="1">40</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">1200</Val></DAI></DOI>
     </LN>
     <LN lnClass="PSCH" inst="1" lnType="baynode_PSCH_da49c35c" desc="Pilot scheme">
      <DOI name="TxPrmMul"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ChLiv"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="PSOF" inst="1" lnType="baynode_PSOF_0cc9f458" desc="Switch onto fault">
      <DOI name="Armed"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="EnaTmms"><DAI name="setVal"><Val sGroup="1">300</Val></DAI></DOI>
     </LN>
     <LN lnClass="RFLO" inst="1" lnType="baynode_RFLO_af2748fc" desc="Fault locator">
      <DOI name="FltEnds"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="FltLeg"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SrcA"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SrcR"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SrcX"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTRC" inst="1" lnType="baynode_PTRC_3db71487" desc="Trip logic">
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TrPlsTmms"><DAI name="setVal"><Val sGroup="1">150</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTRC" inst="2" lnType="baynode_PTRC_3db71487" desc="Trip logic">
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TrPlsTmms"><DAI name="setVal"><Val sGroup="1">150</Val></DAI></DOI>
     </LN>
     <LN lnClass="RBRF" inst="1" lnType="baynode_RBRF_6713d6f5" desc="Breaker failure">
      <DOI name="ClsFail"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="FlashOv"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ResOp"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ResHeat"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="FailTmms"><DAI name="setVal"><Val sGroup="1">140</Val></DAI></DOI>
      <DOI name="TPTrTmms"><DAI name="setVal"><Val sGroup="1">60</Val></DAI></DOI>
     </LN>
     <LN lnClass="XCBR" inst="1" lnType="baynode_XCBR_10b9a405" desc="Circuit breaker">
      <DOI name="PosA"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="PosB"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="PosC"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="RSYN" inst="1" lnType="baynode_RSYN_b472e7d1" desc="Synchronism check">
      <DOI name="DifV"><SDI name="setMag"><DAI name="f"><Val sGroup="1">10</Val></DAI></SDI></DOI>
      <DOI name="DifAng"><SDI name="setMag"><DAI name="f"><Val sGroup="1">20</Val></DAI></SDI></DOI>
      <DOI name="DifHz"><SDI name="setMag"><DAI name="f"><Val sGroup="1">0.1</Val></DAI></SDI></DOI>
      <DOI name="CbTmms"><DAI name="setVal"><Val sGroup="1">60</Val></DAI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="RREC" inst="1" lnType="baynode_RREC_a6452cd1" desc="Reclosing">
      <DOI name="OnePole"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="OpOpn"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="Rec3Tmms1"><DAI name="setVal"><Val sGroup="1">400</Val></DAI></DOI>
      <DOI name="Rec1Tmms1"><DAI name="setVal"><Val sGroup="1">1000</Val></DAI></DOI>
      <DOI name="RclTmms"><DAI name="setVal"><Val sGroup="1">10000</Val></DAI></DOI>
      <DOI name="RdyTmms"><DAI name="setVal"><Val sGroup="1">5000</Val></DAI></DOI>
     </LN>
     <LN lnClass="CSWI" inst="1" lnType="baynode_CSWI_1caa0e8d" desc="Switch control"/>
     <LN lnClass="RDRE" inst="1" lnType="baynode_RDRE_07ef4ea4" desc="Disturbance recorder"/>
     <LN lnClass="MMXU" inst="1" lnType="baynode_MMXU_47117929" desc="Measurements"/>
     <LN lnClass="MSQI" inst="1" lnType="baynode_MSQI_fde832fd" desc="Sequence quantities"/>
     <LN lnClass="TVTR" inst="1" lnType="baynode_TVTR_a1bec0c9" desc="Loss of potential">
      <DOI name="VRtg"><SDI name="setMag"><DAI name="f" valKind="RO"><Val>63508.53</Val></DAI></SDI></DOI>
      <DOI name="HzRtg"><SDI name="setMag"><DAI name="f" valKind="RO"><Val>50.0</Val></DAI></SDI></DOI>
      <DOI name="FuStr"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="REMOTE" manufacturer="baynode" type="baynode" configVersion="0.1.0" originalSclVersion="2007" originalSclRevision="B" originalSclRelease="4">
  <Services nameLength="64">
   <DynAssociation max="12"/>
   <SettingGroups>
    <SGEdit resvTms="true"/>
   </SettingGroups>
   <GetDirectory/>
   <GetDataObjectDefinition/>
   <DataObjectDirectory/>
   <GetDataSetValue/>
   <DataSetDirectory/>
   <ReadWrite/>
   <GetCBValues/>
   <ConfDataSet max="32" maxAttributes="256" modify="true"/>
   <ReportSettings cbName="Fix" datSet="Fix" resvTms="true" owner="true" rptID="Dyn" optFields="Dyn" bufTime="Dyn" trgOps="Dyn" intgPd="Dyn"/>
   <GSESettings cbName="Conf" datSet="Conf" appID="Conf"/>
   <GOOSE max="32"/>
   <FileHandling/>
   <ConfLNs fixPrefix="true" fixLnInst="true"/>
   <ClientServices goose="true" sv="true" maxGOOSE="128" maxSMV="32"/>
   <RedProt prp="true"/>
  </Services>
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="PROT">
     <LN0 lnClass="LLN0" inst="" lnType="baynode_LLN0_8481bddd" desc="The logical device">
      <DataSet name="trip">
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="OpCls" fc="ST"/>
      </DataSet>
      <DataSet name="scheme">
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxPrm" daName="general" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxPrm" daName="q" fc="ST"/>
      </DataSet>
      <DataSet name="AllStatus">
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Health" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="LEDRs" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="ActSG" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="PhyHealth" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="Proxy" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="Sim" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="TmAcc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="TmSyn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="ChLiv" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="DPCSO1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Ind1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Ind2" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="ExtFlt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="CTAlm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="SeqOp" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="2" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="2" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="2" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="3" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="3" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="3" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="3" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIS" lnInst="3" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxPrm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxPrmMul" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxBlk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxTr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="RxPrm1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="RxBlk1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="RxTr1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="EchoWei" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="EchoWeiOp" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="ChLiv" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSCH" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSOF" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSOF" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSOF" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSOF" lnInst="1" doName="Armed" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PSOF" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltLoop" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltEnds" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltLeg" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Pos" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="PosA" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="PosB" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="PosC" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Dsc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Loc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="OpCnt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="BlkOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="BlkCls" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="Rel" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="VInd" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="AngInd" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="HzInd" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="OpCls" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="AutoRecSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="RecCyc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="TrBeh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="OnePole" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="OpOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdStr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdMade" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="FltNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdTrg" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="TVTR" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="TVTR" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="TVTR" lnInst="1" doName="FuFail" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="TVTR" lnInst="1" doName="FuStr" fc="ST"/>
      </DataSet>
      <DataSet name="AllMeasurements">
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="DifAClc" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="RstA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltDiskm" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltR" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltX" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="SrcA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="SrcR" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="SrcX" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="DifVClc" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="DifAngClc" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RSYN" lnInst="1" doName="DifHzClc" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="A" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PhV" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PPV" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Hz" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotW" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVAr" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotPF" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="SeqA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="SeqV" fc="MX"/>
      </DataSet>
      <ReportControl name="brcbStatus" datSet="AllStatus" confRev="275696" buffered="true" bufTime="0" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="true" bufOvfl="true"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <ReportControl name="urcbMeasurements" datSet="AllMeasurements" confRev="876550" buffered="false" bufTime="500" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="false" bufOvfl="false"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <DOI name="NamPlt"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI><DAI name="ldNs" valKind="RO"><Val>IEC 61850-7-4:2007B</Val></DAI><DAI name="configRev" valKind="RO"><Val>8852229f</Val></DAI></DOI>
      <DOI name="ActSG"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <Inputs>
       <ExtRef intAddr="local.Ia" desc="Ia of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_remote" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Ib" desc="Ib of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_remote" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Ic" desc="Ic of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_remote" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Va" desc="Va of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_remote" ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Vb" desc="Vb of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_remote" ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Vc" desc="Vc of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_remote" ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="remote.Ia" desc="Ia of sv.remote" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_line" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="remote.Ib" desc="Ib of sv.remote" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_line" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="remote.Ic" desc="Ic of sv.remote" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_line" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="bus.Va" desc="Va of sv.bus" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_far_bus" ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="breaker.position" desc="position from breaker, dbpos" pServT="GOOSE" iedName="QR" ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" serviceType="GOOSE" srcLDInst="CTRL" srcLNClass="LLN0" srcCBName="state"/>
       <ExtRef intAddr="breaker.position.q" desc="Quality of position from breaker" pServT="GOOSE" pDA="q" iedName="QR" ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" serviceType="GOOSE" srcLDInst="CTRL" srcLNClass="LLN0" srcCBName="state"/>
       <ExtRef intAddr="far.permit" desc="permit from far, boolean" pServT="GOOSE" iedName="LINE" ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxPrm" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="far.permit.q" desc="Quality of permit from far" pServT="GOOSE" pDA="q" iedName="LINE" ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxPrm" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="far.failed" desc="failed from far, boolean" pServT="GOOSE" iedName="LINE" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="far.failed.q" desc="Quality of failed from far" pServT="GOOSE" pDA="q" iedName="LINE" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
      </Inputs>
      <GSEControl name="trip" datSet="trip" confRev="1" appID="REMOTEPROT/LLN0$GO$trip">
       <IEDName>QR</IEDName>
      </GSEControl>
      <GSEControl name="scheme" datSet="scheme" confRev="1" appID="REMOTEPROT/LLN0$GO$scheme">
       <IEDName>LINE</IEDName>
      </GSEControl>
      <SettingControl numOfSGs="1" actSG="1"/>
     </LN0>
     <LN lnClass="LPHD" inst="1" lnType="baynode_LPHD_9362c7b5" desc="The physical device">
      <DOI name="PhyNam"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI></DOI>
     </LN>
     <LN lnClass="LTMS" inst="1" lnType="baynode_LTMS_8884b862" desc="The host's clock">
      <DOI name="TmSrc"><DAI name="stVal" valKind="RO"><Val>host clock</Val></DAI></DOI>
     </LN>
     <LN lnClass="LCCH" inst="1" lnType="baynode_LCCH_c5d8a9ce" desc="The process bus"/>
     <LN lnClass="LSVS" inst="1" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.local">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LSVS" inst="2" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.remote">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LSVS" inst="3" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.bus">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="1" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.breaker">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>QRCTRL/LLN0.state</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="1" lnType="baynode_GGIO_286804cc" desc="Signals from goose.in.breaker">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="DPCSO1" desc="breaker.position"><DAI name="d" valKind="RO"><Val>breaker.position</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="2" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.far">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>LINEPROT/LLN0.scheme</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="2" lnType="baynode_GGIO_d393bb2e" desc="Signals from goose.in.far">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="Ind1" desc="far.permit"><DAI name="d" valKind="RO"><Val>far.permit</Val></DAI></DOI>
      <DOI name="Ind2" desc="far.failed"><DAI name="d" valKind="RO"><Val>far.failed</Val></DAI></DOI>
     </LN>
     <LN lnClass="PDIF" inst="1" lnType="baynode_PDIF_906c398d" desc="Differential">
      <DOI name="ExtFlt"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="CTAlm"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SeqOp"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">200</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="LoSlp"><SDI name="setMag"><DAI name="f"><Val sGroup="1">40</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="HiSlp"><SDI name="setMag"><DAI name="f"><Val sGroup="1">70</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SlpBrkPt"><SDI name="setMag"><DAI name="f"><Val sGroup="1">200</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="PDIS" inst="1" lnType="baynode_PDIS_f837478d" desc="Distance zone">
      <DOI name="PctRch"><SDI name="setMag"><DAI name="f"><Val sGroup="1">80</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">0</Val></DAI></DOI>
     </LN>
     <LN lnClass="PDIS" inst="2" lnType="baynode_PDIS_f837478d" desc="Distance zone">
      <DOI name="PctRch"><SDI name="setMag"><DAI name="f"><Val sGroup="1">120</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">400</Val></DAI></DOI>
     </LN>
     <LN lnClass="PDIS" inst="3" lnType="baynode_PDIS_f837478d" desc="Distance zone">
      <DOI name="PctRch"><SDI name="setMag"><DAI name="f"><Val sGroup="1">40</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">1200</Val></DAI></DOI>
     </LN>
     <LN lnClass="PSCH" inst="1" lnType="baynode_PSCH_da49c35c" desc="Pilot scheme">
      <DOI name="TxPrmMul"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ChLiv"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="PSOF" inst="1" lnType="baynode_PSOF_0cc9f458" desc="Switch onto fault">
      <DOI name="Armed"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="EnaTmms"><DAI name="setVal"><Val sGroup="1">300</Val></DAI></DOI>
     </LN>
     <LN lnClass="RFLO" inst="1" lnType="baynode_RFLO_af2748fc" desc="Fault locator">
      <DOI name="FltEnds"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="FltLeg"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SrcA"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SrcR"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SrcX"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTRC" inst="1" lnType="baynode_PTRC_3db71487" desc="Trip logic">
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TrPlsTmms"><DAI name="setVal"><Val sGroup="1">150</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTRC" inst="2" lnType="baynode_PTRC_3db71487" desc="Trip logic">
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TrPlsTmms"><DAI name="setVal"><Val sGroup="1">150</Val></DAI></DOI>
     </LN>
     <LN lnClass="XCBR" inst="1" lnType="baynode_XCBR_ce083dbc" desc="Circuit breaker">
      <DOI name="PosA"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="PosB"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="PosC"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="RSYN" inst="1" lnType="baynode_RSYN_b472e7d1" desc="Synchronism check">
      <DOI name="DifV"><SDI name="setMag"><DAI name="f"><Val sGroup="1">10</Val></DAI></SDI></DOI>
      <DOI name="DifAng"><SDI name="setMag"><DAI name="f"><Val sGroup="1">20</Val></DAI></SDI></DOI>
      <DOI name="DifHz"><SDI name="setMag"><DAI name="f"><Val sGroup="1">0.1</Val></DAI></SDI></DOI>
      <DOI name="CbTmms"><DAI name="setVal"><Val sGroup="1">60</Val></DAI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="RREC" inst="1" lnType="baynode_RREC_a6452cd1" desc="Reclosing">
      <DOI name="OnePole"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="OpOpn"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="Rec3Tmms1"><DAI name="setVal"><Val sGroup="1">300</Val></DAI></DOI>
      <DOI name="Rec1Tmms1"><DAI name="setVal"><Val sGroup="1">1000</Val></DAI></DOI>
      <DOI name="RclTmms"><DAI name="setVal"><Val sGroup="1">10000</Val></DAI></DOI>
      <DOI name="RdyTmms"><DAI name="setVal"><Val sGroup="1">5000</Val></DAI></DOI>
     </LN>
     <LN lnClass="RDRE" inst="1" lnType="baynode_RDRE_07ef4ea4" desc="Disturbance recorder"/>
     <LN lnClass="MMXU" inst="1" lnType="baynode_MMXU_47117929" desc="Measurements"/>
     <LN lnClass="MSQI" inst="1" lnType="baynode_MSQI_fde832fd" desc="Sequence quantities"/>
     <LN lnClass="TVTR" inst="1" lnType="baynode_TVTR_a1bec0c9" desc="Loss of potential">
      <DOI name="VRtg"><SDI name="setMag"><DAI name="f" valKind="RO"><Val>63508.53</Val></DAI></SDI></DOI>
      <DOI name="HzRtg"><SDI name="setMag"><DAI name="f" valKind="RO"><Val>50.0</Val></DAI></SDI></DOI>
      <DOI name="FuStr"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="BUSBAR" manufacturer="baynode" type="baynode" configVersion="0.1.0" originalSclVersion="2007" originalSclRevision="B" originalSclRelease="4">
  <Services nameLength="64">
   <DynAssociation max="12"/>
   <SettingGroups>
    <SGEdit resvTms="true"/>
   </SettingGroups>
   <GetDirectory/>
   <GetDataObjectDefinition/>
   <DataObjectDirectory/>
   <GetDataSetValue/>
   <DataSetDirectory/>
   <ReadWrite/>
   <GetCBValues/>
   <ConfDataSet max="32" maxAttributes="256" modify="true"/>
   <ReportSettings cbName="Fix" datSet="Fix" resvTms="true" owner="true" rptID="Dyn" optFields="Dyn" bufTime="Dyn" trgOps="Dyn" intgPd="Dyn"/>
   <GSESettings cbName="Conf" datSet="Conf" appID="Conf"/>
   <GOOSE max="32"/>
   <FileHandling/>
   <ConfLNs fixPrefix="true" fixLnInst="true"/>
   <ClientServices goose="true" sv="true" maxGOOSE="128" maxSMV="32"/>
   <RedProt prp="true"/>
  </Services>
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="PROT">
     <LN0 lnClass="LLN0" inst="" lnType="baynode_LLN0_8481bddd" desc="The logical device">
      <DataSet name="trip">
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
      </DataSet>
      <DataSet name="AllStatus">
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Health" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="LEDRs" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="ActSG" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="PhyHealth" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="Proxy" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="Sim" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="TmAcc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="TmSyn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="ChLiv" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="4" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="4" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="4" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="4" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="4" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="4" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="4" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="4" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Ind1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Ind1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="3" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="3" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="3" doName="Ind1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="ExtFlt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="CTAlm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="ChkZnOp" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="ZnMrg" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="PosAlm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="OpFdr1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="OpFdr2" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="OpFdr3" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="OpFdr4" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdStr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdMade" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="FltNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdTrg" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="Beh" fc="ST"/>
      </DataSet>
      <DataSet name="AllMeasurements">
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="DifAClc" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="RstA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="A" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PhV" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PPV" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Hz" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotW" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVAr" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotPF" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="SeqA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="SeqV" fc="MX"/>
      </DataSet>
      <ReportControl name="brcbStatus" datSet="AllStatus" confRev="678404" buffered="true" bufTime="0" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="true" bufOvfl="true"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <ReportControl name="urcbMeasurements" datSet="AllMeasurements" confRev="639029" buffered="false" bufTime="500" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="false" bufOvfl="false"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <DOI name="NamPlt"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI><DAI name="ldNs" valKind="RO"><Val>IEC 61850-7-4:2007B</Val></DAI><DAI name="configRev" valKind="RO"><Val>1cc77f4f</Val></DAI></DOI>
      <DOI name="ActSG"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <Inputs>
       <ExtRef intAddr="grid.Ia" desc="Ia of sv.grid" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_grid" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="grid.Ib" desc="Ib of sv.grid" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_grid" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="grid.Ic" desc="Ic of sv.grid" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_grid" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="grid.Va" desc="Va of sv.grid" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_grid" ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="grid.Vb" desc="Vb of sv.grid" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_grid" ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="grid.Vc" desc="Vc of sv.grid" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_grid" ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="line.Ia" desc="Ia of sv.line" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_line" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="line.Ib" desc="Ib of sv.line" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_line" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="line.Ic" desc="Ic of sv.line" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_line" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="transformer.Ia" desc="Ia of sv.transformer" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_hv" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="transformer.Ib" desc="Ib of sv.transformer" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_hv" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="transformer.Ic" desc="Ic of sv.transformer" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_hv" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="capacitor.Ia" desc="Ia of sv.capacitor" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_capacitor" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="capacitor.Ib" desc="Ib of sv.capacitor" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_capacitor" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="capacitor.Ic" desc="Ic of sv.capacitor" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_capacitor" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="line.failed" desc="failed from line, boolean" pServT="GOOSE" iedName="LINE" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="line.failed.q" desc="Quality of failed from line" pServT="GOOSE" pDA="q" iedName="LINE" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="transformer.failed" desc="failed from transformer, boolean" pServT="GOOSE" iedName="TRANSFORMER" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="transformer.failed.q" desc="Quality of failed from transformer" pServT="GOOSE" pDA="q" iedName="TRANSFORMER" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="capacitor.failed" desc="failed from capacitor, boolean" pServT="GOOSE" iedName="CAPACITOR" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="capacitor.failed.q" desc="Quality of failed from capacitor" pServT="GOOSE" pDA="q" iedName="CAPACITOR" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
      </Inputs>
      <GSEControl name="trip" datSet="trip" confRev="1" appID="BUSBARPROT/LLN0$GO$trip">
       <IEDName>LINE</IEDName>
       <IEDName>CAPACITOR</IEDName>
       <IEDName>TRANSFORMER</IEDName>
       <IEDName>QG</IEDName>
       <IEDName>QL</IEDName>
       <IEDName>QC</IEDName>
       <IEDName>QT</IEDName>
      </GSEControl>
      <SettingControl numOfSGs="1" actSG="1"/>
     </LN0>
     <LN lnClass="LPHD" inst="1" lnType="baynode_LPHD_9362c7b5" desc="The physical device">
      <DOI name="PhyNam"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI></DOI>
     </LN>
     <LN lnClass="LTMS" inst="1" lnType="baynode_LTMS_8884b862" desc="The host's clock">
      <DOI name="TmSrc"><DAI name="stVal" valKind="RO"><Val>host clock</Val></DAI></DOI>
     </LN>
     <LN lnClass="LCCH" inst="1" lnType="baynode_LCCH_c5d8a9ce" desc="The process bus"/>
     <LN lnClass="LSVS" inst="1" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.grid">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LSVS" inst="2" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.line">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LSVS" inst="3" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.transformer">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LSVS" inst="4" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.capacitor">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="1" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.line">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>LINEPROT/LLN0.scheme</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="1" lnType="baynode_GGIO_c21f1339" desc="Signals from goose.in.line">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="Ind1" desc="line.failed"><DAI name="d" valKind="RO"><Val>line.failed</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="2" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.transformer">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>TRANSFORMERPROT/LLN0.scheme</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="2" lnType="baynode_GGIO_c21f1339" desc="Signals from goose.in.transformer">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="Ind1" desc="transformer.failed"><DAI name="d" valKind="RO"><Val>transformer.failed</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="3" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.capacitor">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>CAPACITORPROT/LLN0.scheme</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="3" lnType="baynode_GGIO_c21f1339" desc="Signals from goose.in.capacitor">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="Ind1" desc="capacitor.failed"><DAI name="d" valKind="RO"><Val>capacitor.failed</Val></DAI></DOI>
     </LN>
     <LN lnClass="PDIF" inst="1" lnType="baynode_PDIF_7a08158f" desc="Differential">
      <DOI name="ExtFlt"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="CTAlm"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ChkZnOp"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ZnMrg"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="PosAlm"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="OpFdr1"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="OpFdr2"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="OpFdr3"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="OpFdr4"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">800</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="LoSlp"><SDI name="setMag"><DAI name="f"><Val sGroup="1">30</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="HiSlp"><SDI name="setMag"><DAI name="f"><Val sGroup="1">60</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SlpBrkPt"><SDI name="setMag"><DAI name="f"><Val sGroup="1">200</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTRC" inst="1" lnType="baynode_PTRC_3db71487" desc="Trip logic">
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TrPlsTmms"><DAI name="setVal"><Val sGroup="1">150</Val></DAI></DOI>
     </LN>
     <LN lnClass="RDRE" inst="1" lnType="baynode_RDRE_07ef4ea4" desc="Disturbance recorder"/>
     <LN lnClass="MMXU" inst="1" lnType="baynode_MMXU_47117929" desc="Measurements"/>
     <LN lnClass="MSQI" inst="1" lnType="baynode_MSQI_fde832fd" desc="Sequence quantities"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="CAPACITOR" manufacturer="baynode" type="baynode" configVersion="0.1.0" originalSclVersion="2007" originalSclRevision="B" originalSclRelease="4">
  <Services nameLength="64">
   <DynAssociation max="12"/>
   <SettingGroups>
    <SGEdit resvTms="true"/>
   </SettingGroups>
   <GetDirectory/>
   <GetDataObjectDefinition/>
   <DataObjectDirectory/>
   <GetDataSetValue/>
   <DataSetDirectory/>
   <ReadWrite/>
   <GetCBValues/>
   <ConfDataSet max="32" maxAttributes="256" modify="true"/>
   <ReportSettings cbName="Fix" datSet="Fix" resvTms="true" owner="true" rptID="Dyn" optFields="Dyn" bufTime="Dyn" trgOps="Dyn" intgPd="Dyn"/>
   <GSESettings cbName="Conf" datSet="Conf" appID="Conf"/>
   <GOOSE max="32"/>
   <FileHandling/>
   <ConfLNs fixPrefix="true" fixLnInst="true"/>
   <ClientServices goose="true" sv="true" maxGOOSE="128" maxSMV="32"/>
   <RedProt prp="true"/>
  </Services>
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="PROT">
     <LN0 lnClass="LLN0" inst="" lnType="baynode_LLN0_8481bddd" desc="The logical device">
      <DataSet name="trip">
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="AVCO" lnInst="1" doName="OpOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="AVCO" lnInst="1" doName="OpCls" fc="ST"/>
      </DataSet>
      <DataSet name="scheme">
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="general" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="q" fc="ST"/>
      </DataSet>
      <DataSet name="AllStatus">
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Health" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="LEDRs" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="ActSG" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="PhyHealth" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="Proxy" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="Sim" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="TmAcc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="TmSyn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="ChLiv" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Ind1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="ZCAP" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="ZCAP" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="ZCAP" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="ZCAP" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="ZCAP" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="ZCAP" lnInst="1" doName="DifAlm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="ZCAP" lnInst="1" doName="DschBlk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="ZCAP" lnInst="1" doName="NulCmd" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="ZCAP" lnInst="1" doName="NulFail" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOV" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOV" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOV" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOV" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOV" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="AVCO" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="AVCO" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="AVCO" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="AVCO" lnInst="1" doName="OpCls" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="AVCO" lnInst="1" doName="OpOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="AVCO" lnInst="1" doName="HntAlm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ClsFail" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="FlashOv" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ResOp" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdStr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdMade" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="FltNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdTrg" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="Beh" fc="ST"/>
      </DataSet>
      <DataSet name="AllMeasurements">
       <FCDA ldInst="PROT" lnClass="ZCAP" lnInst="1" doName="DifVPhsA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="ZCAP" lnInst="1" doName="DifVPhsB" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="ZCAP" lnInst="1" doName="DifVPhsC" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ResHeat" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="A" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PhV" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PPV" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Hz" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotW" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVAr" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotPF" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="SeqA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="SeqV" fc="MX"/>
      </DataSet>
      <ReportControl name="brcbStatus" datSet="AllStatus" confRev="110384" buffered="true" bufTime="0" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="true" bufOvfl="true"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <ReportControl name="urcbMeasurements" datSet="AllMeasurements" confRev="989643" buffered="false" bufTime="500" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="false" bufOvfl="false"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <DOI name="NamPlt"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI><DAI name="ldNs" valKind="RO"><Val>IEC 61850-7-4:2007B</Val></DAI><DAI name="configRev" valKind="RO"><Val>58c7f450</Val></DAI></DOI>
      <DOI name="ActSG"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <Inputs>
       <ExtRef intAddr="local.Ia" desc="Ia of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_capacitor" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Ib" desc="Ib of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_capacitor" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Ic" desc="Ic of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_capacitor" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Va" desc="Va of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_capacitor" ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Vb" desc="Vb of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_capacitor" ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Vc" desc="Vc of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_capacitor" ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="tap.Va" desc="Va of sv.tap" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_tap" ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="tap.Vb" desc="Vb of sv.tap" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_tap" ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="tap.Vc" desc="Vc of sv.tap" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_tap" ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="busbar.trip" desc="trip from busbar, boolean" pServT="GOOSE" iedName="BUSBAR" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="busbar.trip.q" desc="Quality of trip from busbar" pServT="GOOSE" pDA="q" iedName="BUSBAR" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
      </Inputs>
      <GSEControl name="trip" datSet="trip" confRev="1" appID="CAPACITORPROT/LLN0$GO$trip">
       <IEDName>QC</IEDName>
      </GSEControl>
      <GSEControl name="scheme" datSet="scheme" confRev="1" appID="CAPACITORPROT/LLN0$GO$scheme">
       <IEDName>BUSBAR</IEDName>
      </GSEControl>
      <SettingControl numOfSGs="1" actSG="1"/>
     </LN0>
     <LN lnClass="LPHD" inst="1" lnType="baynode_LPHD_9362c7b5" desc="The physical device">
      <DOI name="PhyNam"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI></DOI>
     </LN>
     <LN lnClass="LTMS" inst="1" lnType="baynode_LTMS_8884b862" desc="The host's clock">
      <DOI name="TmSrc"><DAI name="stVal" valKind="RO"><Val>host clock</Val></DAI></DOI>
     </LN>
     <LN lnClass="LCCH" inst="1" lnType="baynode_LCCH_c5d8a9ce" desc="The process bus"/>
     <LN lnClass="LSVS" inst="1" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.local">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LSVS" inst="2" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.tap">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="1" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.busbar">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>BUSBARPROT/LLN0.trip</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="1" lnType="baynode_GGIO_c21f1339" desc="Signals from goose.in.busbar">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="Ind1" desc="busbar.trip"><DAI name="d" valKind="RO"><Val>busbar.trip</Val></DAI></DOI>
     </LN>
     <LN lnClass="ZCAP" inst="1" lnType="baynode_ZCAP_5c706423" desc="Capacitor voltage differential">
      <DOI name="Str"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="Op"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="DifAlm"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="NulCmd"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="NulFail"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="DifVPhsA"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="DifVPhsB"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="DifVPhsC"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="AlmVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">0.8</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">1.8</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">500</Val></DAI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTOC" inst="1" lnType="baynode_PTOC_6da807eb" desc="Time overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">160</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">200</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTOC" inst="2" lnType="baynode_PTOC_6da807eb" desc="Time overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">2000</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">30</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTOV" inst="1" lnType="baynode_PTOV_ceb56e67" desc="Overvoltage">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">69900</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">60000</Val></DAI></DOI>
      <DOI name="RsDlTmms"><DAI name="setVal"><Val sGroup="1">0</Val></DAI></DOI>
     </LN>
     <LN lnClass="AVCO" inst="1" lnType="baynode_AVCO_80717269" desc="Capacitor voltage control">
      <DOI name="OpCls"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="OpOpn"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="HntAlm"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="LoVol"><SDI name="setMag"><DAI name="f"><Val sGroup="1">97</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="HiVol"><SDI name="setMag"><DAI name="f"><Val sGroup="1">104</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ClsDlTmms"><DAI name="setVal"><Val sGroup="1">30000</Val></DAI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="OpnDlTmms"><DAI name="setVal"><Val sGroup="1">30000</Val></DAI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTRC" inst="1" lnType="baynode_PTRC_3db71487" desc="Trip logic">
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TrPlsTmms"><DAI name="setVal"><Val sGroup="1">150</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTRC" inst="2" lnType="baynode_PTRC_3db71487" desc="Trip logic">
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TrPlsTmms"><DAI name="setVal"><Val sGroup="1">150</Val></DAI></DOI>
     </LN>
     <LN lnClass="RBRF" inst="1" lnType="baynode_RBRF_6713d6f5" desc="Breaker failure">
      <DOI name="ClsFail"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="FlashOv"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ResOp"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ResHeat"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="FailTmms"><DAI name="setVal"><Val sGroup="1">140</Val></DAI></DOI>
      <DOI name="TPTrTmms"><DAI name="setVal"><Val sGroup="1">60</Val></DAI></DOI>
     </LN>
     <LN lnClass="RDRE" inst="1" lnType="baynode_RDRE_07ef4ea4" desc="Disturbance recorder"/>
     <LN lnClass="MMXU" inst="1" lnType="baynode_MMXU_47117929" desc="Measurements"/>
     <LN lnClass="MSQI" inst="1" lnType="baynode_MSQI_fde832fd" desc="Sequence quantities"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="TRANSFORMER" manufacturer="baynode" type="baynode" configVersion="0.1.0" originalSclVersion="2007" originalSclRevision="B" originalSclRelease="4">
  <Services nameLength="64">
   <DynAssociation max="12"/>
   <SettingGroups>
    <SGEdit resvTms="true"/>
   </SettingGroups>
   <GetDirectory/>
   <GetDataObjectDefinition/>
   <DataObjectDirectory/>
   <GetDataSetValue/>
   <DataSetDirectory/>
   <ReadWrite/>
   <GetCBValues/>
   <ConfDataSet max="32" maxAttributes="256" modify="true"/>
   <ReportSettings cbName="Fix" datSet="Fix" resvTms="true" owner="true" rptID="Dyn" optFields="Dyn" bufTime="Dyn" trgOps="Dyn" intgPd="Dyn"/>
   <GSESettings cbName="Conf" datSet="Conf" appID="Conf"/>
   <GOOSE max="32"/>
   <FileHandling/>
   <ConfLNs fixPrefix="true" fixLnInst="true"/>
   <ClientServices goose="true" sv="true" maxGOOSE="128" maxSMV="32"/>
   <RedProt prp="true"/>
  </Services>
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="PROT">
     <LN0 lnClass="LLN0" inst="" lnType="baynode_LLN0_8481bddd" desc="The logical device">
      <DataSet name="trip">
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpCls" fc="ST"/>
      </DataSet>
      <DataSet name="scheme">
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="general" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="q" fc="ST"/>
      </DataSet>
      <DataSet name="AllStatus">
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Health" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="LEDRs" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="ActSG" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="PhyHealth" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="Proxy" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="Sim" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="TmAcc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="TmSyn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="ChLiv" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="2" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="3" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Ind1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="DPCSO1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="3" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="3" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="3" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="3" doName="Ind1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="4" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="4" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="4" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="4" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="4" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="4" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="4" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="4" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="4" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="4" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="4" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="4" doName="Ind1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="ExtFlt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="CTAlm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="UnRstOp" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="InrBlk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="OvExBlk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PHAR" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PHAR" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PHAR" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PHAR" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="2" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="2" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="2" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="2" doName="ExtFlt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="2" doName="CTAlm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PVPH" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PVPH" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PVPH" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PVPH" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PVPH" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="AlmThm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="BlkThm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="SnsAlm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Pos" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="PosA" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="PosB" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="PosC" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Dsc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Loc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="OpCnt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="BlkOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="BlkCls" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ClsFail" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="FlashOv" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ResOp" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="Pos" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpCls" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdStr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdMade" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="FltNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdTrg" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="Beh" fc="ST"/>
      </DataSet>
      <DataSet name="AllMeasurements">
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="AnIn1" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="DifAClc" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="1" doName="RstA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="2" doName="DifAClc" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="PDIF" lnInst="2" doName="RstA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="PVPH" lnInst="1" doName="VHz" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="PVPH" lnInst="1" doName="TmpRl" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="TmpRl" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="Tmp" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ResHeat" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="A" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PhV" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PPV" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Hz" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotW" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVAr" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotPF" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="SeqA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="SeqV" fc="MX"/>
      </DataSet>
      <ReportControl name="brcbStatus" datSet="AllStatus" confRev="31517" buffered="true" bufTime="0" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="true" bufOvfl="true"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <ReportControl name="urcbMeasurements" datSet="AllMeasurements" confRev="297514" buffered="false" bufTime="500" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="false" bufOvfl="false"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <DOI name="NamPlt"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI><DAI name="ldNs" valKind="RO"><Val>IEC 61850-7-4:2007B</Val></DAI><DAI name="configRev" valKind="RO"><Val>2a2d50e4</Val></DAI></DOI>
      <DOI name="ActSG"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <Inputs>
       <ExtRef intAddr="hv.Ia" desc="Ia of sv.hv" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_hv" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="hv.Ib" desc="Ib of sv.hv" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_hv" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="hv.Ic" desc="Ic of sv.hv" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_hv" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="hv.Va" desc="Va of sv.hv" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_hv" ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="hv.Vb" desc="Vb of sv.hv" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_hv" ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="hv.Vc" desc="Vc of sv.hv" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_hv" ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="mv.Ia" desc="Ia of sv.mv" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_mv" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="mv.Ib" desc="Ib of sv.mv" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_mv" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="mv.Ic" desc="Ic of sv.mv" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_mv" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="neutral.Ia" desc="Ia of sv.neutral" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_mv" ldInst="MU" lnClass="TCTR" lnInst="4" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="tank.oil" desc="oil from tank, float" pServT="GOOSE" iedName="T1MON" ldInst="TANK" lnClass="STMP" lnInst="1" doName="Tmp" daName="mag.f" serviceType="GOOSE" srcLDInst="TANK" srcLNClass="LLN0" srcCBName="state"/>
       <ExtRef intAddr="tank.oil.q" desc="Quality of oil from tank" pServT="GOOSE" pDA="q" iedName="T1MON" ldInst="TANK" lnClass="STMP" lnInst="1" doName="Tmp" daName="q" serviceType="GOOSE" srcLDInst="TANK" srcLNClass="LLN0" srcCBName="state"/>
       <ExtRef intAddr="tank.buchholz" desc="buchholz from tank, boolean" pServT="GOOSE" iedName="T1MON" ldInst="TANK" lnClass="SIML" lnInst="1" doName="GasFlwTr" daName="stVal" serviceType="GOOSE" srcLDInst="TANK" srcLNClass="LLN0" srcCBName="state"/>
       <ExtRef intAddr="tank.buchholz.q" desc="Quality of buchholz from tank" pServT="GOOSE" pDA="q" iedName="T1MON" ldInst="TANK" lnClass="SIML" lnInst="1" doName="GasFlwTr" daName="q" serviceType="GOOSE" srcLDInst="TANK" srcLNClass="LLN0" srcCBName="state"/>
       <ExtRef intAddr="breaker.position" desc="position from breaker, dbpos" pServT="GOOSE" iedName="QT" ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" serviceType="GOOSE" srcLDInst="CTRL" srcLNClass="LLN0" srcCBName="state"/>
       <ExtRef intAddr="breaker.position.q" desc="Quality of position from breaker" pServT="GOOSE" pDA="q" iedName="QT" ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" serviceType="GOOSE" srcLDInst="CTRL" srcLNClass="LLN0" srcCBName="state"/>
       <ExtRef intAddr="incomer.failed" desc="failed from incomer, boolean" pServT="GOOSE" iedName="INCOMER" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="incomer.failed.q" desc="Quality of failed from incomer" pServT="GOOSE" pDA="q" iedName="INCOMER" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="busbar.trip" desc="trip from busbar, boolean" pServT="GOOSE" iedName="BUSBAR" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="busbar.trip.q" desc="Quality of trip from busbar" pServT="GOOSE" pDA="q" iedName="BUSBAR" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
      </Inputs>
      <GSEControl name="trip" datSet="trip" confRev="1" appID="TRANSFORMERPROT/LLN0$GO$trip">
       <IEDName>QT</IEDName>
       <IEDName>QI</IEDName>
      </GSEControl>
      <GSEControl name="scheme" datSet="scheme" confRev="1" appID="TRANSFORMERPROT/LLN0$GO$scheme">
       <IEDName>BUSBAR</IEDName>
      </GSEControl>
      <SettingControl numOfSGs="1" actSG="1"/>
     </LN0>
     <LN lnClass="LPHD" inst="1" lnType="baynode_LPHD_9362c7b5" desc="The physical device">
      <DOI name="PhyNam"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI></DOI>
     </LN>
     <LN lnClass="LTMS" inst="1" lnType="baynode_LTMS_8884b862" desc="The host's clock">
      <DOI name="TmSrc"><DAI name="stVal" valKind="RO"><Val>host clock</Val></DAI></DOI>
     </LN>
     <LN lnClass="LCCH" inst="1" lnType="baynode_LCCH_c5d8a9ce" desc="The process bus"/>
     <LN lnClass="LSVS" inst="1" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.hv">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LSVS" inst="2" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.mv">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LSVS" inst="3" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.neutral">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="1" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.tank">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>T1MONTANK/LLN0.state</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="1" lnType="baynode_GGIO_b204df5e" desc="Signals from goose.in.tank">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="AnIn1" desc="tank.oil"><DAI name="d" valKind="RO"><Val>tank.oil</Val></DAI></DOI>
      <DOI name="Ind1" desc="tank.buchholz"><DAI name="d" valKind="RO"><Val>tank.buchholz</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="2" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.breaker">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>QTCTRL/LLN0.state</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="2" lnType="baynode_GGIO_286804cc" desc="Signals from goose.in.breaker">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="DPCSO1" desc="breaker.position"><DAI name="d" valKind="RO"><Val>breaker.position</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="3" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.incomer">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>INCOMERPROT/LLN0.scheme</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="3" lnType="baynode_GGIO_c21f1339" desc="Signals from goose.in.incomer">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="Ind1" desc="incomer.failed"><DAI name="d" valKind="RO"><Val>incomer.failed</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="4" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.busbar">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>BUSBARPROT/LLN0.trip</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="4" lnType="baynode_GGIO_c21f1339" desc="Signals from goose.in.busbar">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="Ind1" desc="busbar.trip"><DAI name="d" valKind="RO"><Val>busbar.trip</Val></DAI></DOI>
     </LN>
     <LN lnClass="PDIF" inst="1" lnType="baynode_PDIF_3b40ccda" desc="Differential">
      <DOI name="ExtFlt"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="CTAlm"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="UnRstOp"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="InrBlk"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="OvExBlk"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="LoSet"><SDI name="setMag"><DAI name="f"><Val sGroup="1">30</Val></DAI></SDI></DOI>
      <DOI name="LoSlp"><SDI name="setMag"><DAI name="f"><Val sGroup="1">25</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="HiSlp"><SDI name="setMag"><DAI name="f"><Val sGroup="1">60</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SlpBrkPt"><SDI name="setMag"><DAI name="f"><Val sGroup="1">200</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="UnRstVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">1000</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="InrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">15</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="OvExVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">20</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="PHAR" inst="1" lnType="baynode_PHAR_354c7ff9" desc="Harmonic restraint"/>
     <LN lnClass="PDIF" inst="2" lnType="baynode_PDIF_f121328e" desc="Differential">
      <DOI name="ExtFlt"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="CTAlm"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">80</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="LoSlp"><SDI name="setMag"><DAI name="f"><Val sGroup="1">40</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="HiSlp"><SDI name="setMag"><DAI name="f"><Val sGroup="1">80</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SlpBrkPt"><SDI name="setMag"><DAI name="f"><Val sGroup="1">200</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTOC" inst="1" lnType="baynode_PTOC_b9009610" desc="Time overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">150</Val></DAI></SDI></DOI>
      <DOI name="TmMult"><SDI name="setMag"><DAI name="f"><Val sGroup="1">0.22</Val></DAI></SDI></DOI>
     </LN>
     <LN lnClass="PTOC" inst="2" lnType="baynode_PTOC_6da807eb" desc="Time overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">180</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">900</Val></DAI></DOI>
     </LN>
     <LN lnClass="PVPH" inst="1" lnType="baynode_PVPH_9fd5abf4" desc="Volts per hertz">
      <DOI name="VHz"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TmpRl"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">110</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">10000</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTTR" inst="1" lnType="baynode_PTTR_ecbc1d42" desc="Thermal overload">
      <DOI name="SnsAlm"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="AlmVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">90</Val></DAI></SDI></DOI>
      <DOI name="DropoutVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">80</Val></DAI></SDI></DOI>
     </LN>
     <LN lnClass="PTRC" inst="1" lnType="baynode_PTRC_3db71487" desc="Trip logic">
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TrPlsTmms"><DAI name="setVal"><Val sGroup="1">150</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTRC" inst="2" lnType="baynode_PTRC_3db71487" desc="Trip logic">
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TrPlsTmms"><DAI name="setVal"><Val sGroup="1">150</Val></DAI></DOI>
     </LN>
     <LN lnClass="XCBR" inst="1" lnType="baynode_XCBR_10b9a405" desc="Circuit breaker">
      <DOI name="PosA"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="PosB"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="PosC"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="RBRF" inst="1" lnType="baynode_RBRF_6713d6f5" desc="Breaker failure">
      <DOI name="ClsFail"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="FlashOv"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ResOp"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ResHeat"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="FailTmms"><DAI name="setVal"><Val sGroup="1">140</Val></DAI></DOI>
      <DOI name="TPTrTmms"><DAI name="setVal"><Val sGroup="1">60</Val></DAI></DOI>
     </LN>
     <LN lnClass="CSWI" inst="1" lnType="baynode_CSWI_1caa0e8d" desc="Switch control"/>
     <LN lnClass="RDRE" inst="1" lnType="baynode_RDRE_07ef4ea4" desc="Disturbance recorder"/>
     <LN lnClass="MMXU" inst="1" lnType="baynode_MMXU_47117929" desc="Measurements"/>
     <LN lnClass="MSQI" inst="1" lnType="baynode_MSQI_fde832fd" desc="Sequence quantities"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="INCOMER" manufacturer="baynode" type="baynode" configVersion="0.1.0" originalSclVersion="2007" originalSclRevision="B" originalSclRelease="4">
  <Services nameLength="64">
   <DynAssociation max="12"/>
   <SettingGroups>
    <SGEdit resvTms="true"/>
   </SettingGroups>
   <GetDirectory/>
   <GetDataObjectDefinition/>
   <DataObjectDirectory/>
   <GetDataSetValue/>
   <DataSetDirectory/>
   <ReadWrite/>
   <GetCBValues/>
   <ConfDataSet max="32" maxAttributes="256" modify="true"/>
   <ReportSettings cbName="Fix" datSet="Fix" resvTms="true" owner="true" rptID="Dyn" optFields="Dyn" bufTime="Dyn" trgOps="Dyn" intgPd="Dyn"/>
   <GSESettings cbName="Conf" datSet="Conf" appID="Conf"/>
   <GOOSE max="32"/>
   <FileHandling/>
   <ConfLNs fixPrefix="true" fixLnInst="true"/>
   <ClientServices goose="true" sv="true" maxGOOSE="128" maxSMV="32"/>
   <RedProt prp="true"/>
  </Services>
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="PROT">
     <LN0 lnClass="LLN0" inst="" lnType="baynode_LLN0_8481bddd" desc="The logical device">
      <DataSet name="trip">
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" fc="ST"/>
      </DataSet>
      <DataSet name="scheme">
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="general" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="q" fc="ST"/>
      </DataSet>
      <DataSet name="AllStatus">
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Health" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="LEDRs" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="ActSG" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="PhyHealth" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="Proxy" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="Sim" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="TmAcc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="TmSyn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="ChLiv" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Ind1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Ind2" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Ind3" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Ind1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Ind2" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Ind3" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="3" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="3" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="3" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="3" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="3" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="4" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="4" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="4" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="4" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="4" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ClsFail" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="FlashOv" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ResOp" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdStr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdMade" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="FltNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdTrg" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="Beh" fc="ST"/>
      </DataSet>
      <DataSet name="AllMeasurements">
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ResHeat" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="A" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PhV" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PPV" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Hz" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotW" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVAr" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotPF" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="SeqA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="SeqV" fc="MX"/>
      </DataSet>
      <ReportControl name="brcbStatus" datSet="AllStatus" confRev="450500" buffered="true" bufTime="0" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="true" bufOvfl="true"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <ReportControl name="urcbMeasurements" datSet="AllMeasurements" confRev="1691" buffered="false" bufTime="500" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="false" bufOvfl="false"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <DOI name="NamPlt"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI><DAI name="ldNs" valKind="RO"><Val>IEC 61850-7-4:2007B</Val></DAI><DAI name="configRev" valKind="RO"><Val>325f7ffa</Val></DAI></DOI>
      <DOI name="ActSG"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <Inputs>
       <ExtRef intAddr="local.Ia" desc="Ia of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_mv" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Ib" desc="Ib of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_mv" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Ic" desc="Ic of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_mv" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Va" desc="Va of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_mv" ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Vb" desc="Vb of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_mv" ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Vc" desc="Vc of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_mv" ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="feeder.phase" desc="phase from feeder, boolean" pServT="GOOSE" iedName="FEEDER" ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Str" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="feeder.phase.q" desc="Quality of phase from feeder" pServT="GOOSE" pDA="q" iedName="FEEDER" ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Str" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="feeder.earth" desc="earth from feeder, boolean" pServT="GOOSE" iedName="FEEDER" ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Str" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="feeder.earth.q" desc="Quality of earth from feeder" pServT="GOOSE" pDA="q" iedName="FEEDER" ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Str" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="feeder.failed" desc="failed from feeder, boolean" pServT="GOOSE" iedName="FEEDER" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="feeder.failed.q" desc="Quality of failed from feeder" pServT="GOOSE" pDA="q" iedName="FEEDER" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="motor.phase" desc="phase from motor, boolean" pServT="GOOSE" iedName="MOTOR" ldInst="PROT" lnClass="PIOC" lnInst="1" doName="Str" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="motor.phase.q" desc="Quality of phase from motor" pServT="GOOSE" pDA="q" iedName="MOTOR" ldInst="PROT" lnClass="PIOC" lnInst="1" doName="Str" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="motor.earth" desc="earth from motor, boolean" pServT="GOOSE" iedName="MOTOR" ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Str" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="motor.earth.q" desc="Quality of earth from motor" pServT="GOOSE" pDA="q" iedName="MOTOR" ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Str" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="motor.failed" desc="failed from motor, boolean" pServT="GOOSE" iedName="MOTOR" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
       <ExtRef intAddr="motor.failed.q" desc="Quality of failed from motor" pServT="GOOSE" pDA="q" iedName="MOTOR" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="scheme"/>
      </Inputs>
      <GSEControl name="trip" datSet="trip" confRev="1" appID="INCOMERPROT/LLN0$GO$trip">
       <IEDName>FEEDER</IEDName>
       <IEDName>MOTOR</IEDName>
       <IEDName>QI</IEDName>
       <IEDName>QF</IEDName>
       <IEDName>QM</IEDName>
      </GSEControl>
      <GSEControl name="scheme" datSet="scheme" confRev="1" appID="INCOMERPROT/LLN0$GO$scheme">
       <IEDName>TRANSFORMER</IEDName>
      </GSEControl>
      <SettingControl numOfSGs="1" actSG="1"/>
     </LN0>
     <LN lnClass="LPHD" inst="1" lnType="baynode_LPHD_9362c7b5" desc="The physical device">
      <DOI name="PhyNam"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI></DOI>
     </LN>
     <LN lnClass="LTMS" inst="1" lnType="baynode_LTMS_8884b862" desc="The host's clock">
      <DOI name="TmSrc"><DAI name="stVal" valKind="RO"><Val>host clock</Val></DAI></DOI>
     </LN>
     <LN lnClass="LCCH" inst="1" lnType="baynode_LCCH_c5d8a9ce" desc="The process bus"/>
     <LN lnClass="LSVS" inst="1" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.local">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="1" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.feeder">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>FEEDERPROT/LLN0.scheme</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="1" lnType="baynode_GGIO_e783a7f2" desc="Signals from goose.in.feeder">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="Ind1" desc="feeder.phase"><DAI name="d" valKind="RO"><Val>feeder.phase</Val></DAI></DOI>
      <DOI name="Ind2" desc="feeder.earth"><DAI name="d" valKind="RO"><Val>feeder.earth</Val></DAI></DOI>
      <DOI name="Ind3" desc="feeder.failed"><DAI name="d" valKind="RO"><Val>feeder.failed</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="2" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.motor">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>MOTORPROT/LLN0.scheme</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="2" lnType="baynode_GGIO_e783a7f2" desc="Signals from goose.in.motor">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="Ind1" desc="motor.phase"><DAI name="d" valKind="RO"><Val>motor.phase</Val></DAI></DOI>
      <DOI name="Ind2" desc="motor.earth"><DAI name="d" valKind="RO"><Val>motor.earth</Val></DAI></DOI>
      <DOI name="Ind3" desc="motor.failed"><DAI name="d" valKind="RO"><Val>motor.failed</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTOC" inst="1" lnType="baynode_PTOC_b9009610" desc="Time overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">1300</Val></DAI></SDI></DOI>
      <DOI name="TmMult"><SDI name="setMag"><DAI name="f"><Val sGroup="1">0.15</Val></DAI></SDI></DOI>
     </LN>
     <LN lnClass="PTOC" inst="2" lnType="baynode_PTOC_6da807eb" desc="Time overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">150</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">600</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTOC" inst="3" lnType="baynode_PTOC_6da807eb" desc="Time overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">3000</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">50</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTOC" inst="4" lnType="baynode_PTOC_6da807eb" desc="Time overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">300</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">50</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTRC" inst="1" lnType="baynode_PTRC_3db71487" desc="Trip logic">
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TrPlsTmms"><DAI name="setVal"><Val sGroup="1">150</Val></DAI></DOI>
     </LN>
     <LN lnClass="RBRF" inst="1" lnType="baynode_RBRF_6713d6f5" desc="Breaker failure">
      <DOI name="ClsFail"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="FlashOv"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ResOp"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ResHeat"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="FailTmms"><DAI name="setVal"><Val sGroup="1">140</Val></DAI></DOI>
      <DOI name="TPTrTmms"><DAI name="setVal"><Val sGroup="1">60</Val></DAI></DOI>
     </LN>
     <LN lnClass="RDRE" inst="1" lnType="baynode_RDRE_07ef4ea4" desc="Disturbance recorder"/>
     <LN lnClass="MMXU" inst="1" lnType="baynode_MMXU_47117929" desc="Measurements"/>
     <LN lnClass="MSQI" inst="1" lnType="baynode_MSQI_fde832fd" desc="Sequence quantities"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="FEEDER" manufacturer="baynode" type="baynode" configVersion="0.1.0" originalSclVersion="2007" originalSclRevision="B" originalSclRelease="4">
  <Services nameLength="64">
   <DynAssociation max="12"/>
   <SettingGroups>
    <SGEdit resvTms="true"/>
   </SettingGroups>
   <GetDirectory/>
   <GetDataObjectDefinition/>
   <DataObjectDirectory/>
   <GetDataSetValue/>
   <DataSetDirectory/>
   <ReadWrite/>
   <GetCBValues/>
   <ConfDataSet max="32" maxAttributes="256" modify="true"/>
   <ReportSettings cbName="Fix" datSet="Fix" resvTms="true" owner="true" rptID="Dyn" optFields="Dyn" bufTime="Dyn" trgOps="Dyn" intgPd="Dyn"/>
   <GSESettings cbName="Conf" datSet="Conf" appID="Conf"/>
   <GOOSE max="32"/>
   <FileHandling/>
   <ConfLNs fixPrefix="true" fixLnInst="true"/>
   <ClientServices goose="true" sv="true" maxGOOSE="128" maxSMV="32"/>
   <RedProt prp="true"/>
  </Services>
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="PROT">
     <LN0 lnClass="LLN0" inst="" lnType="baynode_LLN0_8481bddd" desc="The logical device">
      <DataSet name="trip">
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="OpCls" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpCls" fc="ST"/>
      </DataSet>
      <DataSet name="scheme">
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" fc="ST"/>
      </DataSet>
      <DataSet name="AllStatus">
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Health" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="LEDRs" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="ActSG" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="PhyHealth" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="Proxy" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="Sim" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="TmAcc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="TmSyn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="ChLiv" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="DPCSO1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Ind1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PIOC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PIOC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PIOC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PIOC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PIOC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ClsFail" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="FlashOv" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ResOp" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Pos" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="PosA" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="PosB" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="PosC" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Dsc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Loc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="OpCnt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="BlkOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="BlkCls" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="OpCls" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="AutoRecSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="RecCyc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="TrBeh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="OnePole" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="OpOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RREC" lnInst="1" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="Pos" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpCls" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="SCBR" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="SCBR" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="SCBR" lnInst="1" doName="ColOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="SCBR" lnInst="1" doName="ColAlm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="SCBR" lnInst="1" doName="AbrWrn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="SCBR" lnInst="1" doName="AbrAlm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="SCBR" lnInst="1" doName="AbrRs" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="SCBR" lnInst="1" doName="OpTmAlm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="SCBR" lnInst="1" doName="OpCntAlm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdStr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdMade" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="FltNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdTrg" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="Beh" fc="ST"/>
      </DataSet>
      <DataSet name="AllMeasurements">
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ResHeat" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="SCBR" lnInst="1" doName="AccmAbr" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="SCBR" lnInst="1" doName="AccmAbrA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="SCBR" lnInst="1" doName="AccmAbrB" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="SCBR" lnInst="1" doName="AccmAbrC" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="SCBR" lnInst="1" doName="SwA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="SCBR" lnInst="1" doName="OpTmOpn" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="SCBR" lnInst="1" doName="OpTmCls" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="A" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PhV" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PPV" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Hz" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotW" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVAr" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotPF" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="SeqA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="SeqV" fc="MX"/>
      </DataSet>
      <ReportControl name="brcbStatus" datSet="AllStatus" confRev="229750" buffered="true" bufTime="0" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="true" bufOvfl="true"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <ReportControl name="urcbMeasurements" datSet="AllMeasurements" confRev="519671" buffered="false" bufTime="500" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="false" bufOvfl="false"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <DOI name="NamPlt"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI><DAI name="ldNs" valKind="RO"><Val>IEC 61850-7-4:2007B</Val></DAI><DAI name="configRev" valKind="RO"><Val>53a5906e</Val></DAI></DOI>
      <DOI name="ActSG"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <Inputs>
       <ExtRef intAddr="local.Ia" desc="Ia of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_feeder" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Ib" desc="Ib of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_feeder" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Ic" desc="Ic of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_feeder" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Va" desc="Va of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_feeder" ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Vb" desc="Vb of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_feeder" ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Vc" desc="Vc of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_feeder" ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="breaker.position" desc="position from breaker, dbpos" pServT="GOOSE" iedName="QF" ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" serviceType="GOOSE" srcLDInst="CTRL" srcLNClass="LLN0" srcCBName="state"/>
       <ExtRef intAddr="breaker.position.q" desc="Quality of position from breaker" pServT="GOOSE" pDA="q" iedName="QF" ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" serviceType="GOOSE" srcLDInst="CTRL" srcLNClass="LLN0" srcCBName="state"/>
       <ExtRef intAddr="incomer.trip" desc="trip from incomer, boolean" pServT="GOOSE" iedName="INCOMER" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="incomer.trip.q" desc="Quality of trip from incomer" pServT="GOOSE" pDA="q" iedName="INCOMER" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
      </Inputs>
      <GSEControl name="trip" datSet="trip" confRev="1" appID="FEEDERPROT/LLN0$GO$trip">
       <IEDName>QF</IEDName>
      </GSEControl>
      <GSEControl name="scheme" datSet="scheme" confRev="1" appID="FEEDERPROT/LLN0$GO$scheme">
       <IEDName>INCOMER</IEDName>
      </GSEControl>
      <SettingControl numOfSGs="1" actSG="1"/>
     </LN0>
     <LN lnClass="LPHD" inst="1" lnType="baynode_LPHD_9362c7b5" desc="The physical device">
      <DOI name="PhyNam"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI></DOI>
     </LN>
     <LN lnClass="LTMS" inst="1" lnType="baynode_LTMS_8884b862" desc="The host's clock">
      <DOI name="TmSrc"><DAI name="stVal" valKind="RO"><Val>host clock</Val></DAI></DOI>
     </LN>
     <LN lnClass="LCCH" inst="1" lnType="baynode_LCCH_c5d8a9ce" desc="The process bus"/>
     <LN lnClass="LSVS" inst="1" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.local">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="1" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.breaker">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>QFCTRL/LLN0.state</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="1" lnType="baynode_GGIO_286804cc" desc="Signals from goose.in.breaker">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="DPCSO1" desc="breaker.position"><DAI name="d" valKind="RO"><Val>breaker.position</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="2" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.incomer">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>INCOMERPROT/LLN0.trip</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="2" lnType="baynode_GGIO_c21f1339" desc="Signals from goose.in.incomer">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="Ind1" desc="incomer.trip"><DAI name="d" valKind="RO"><Val>incomer.trip</Val></DAI></DOI>
     </LN>
     <LN lnClass="PIOC" inst="1" lnType="baynode_PIOC_9348141e" desc="Instantaneous overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">2100</Val></DAI></SDI></DOI>
     </LN>
     <LN lnClass="PTOC" inst="1" lnType="baynode_PTOC_b9009610" desc="Time overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">600</Val></DAI></SDI></DOI>
      <DOI name="TmMult"><SDI name="setMag"><DAI name="f"><Val sGroup="1">0.1</Val></DAI></SDI></DOI>
     </LN>
     <LN lnClass="PTOC" inst="2" lnType="baynode_PTOC_6da807eb" desc="Time overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">100</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">300</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTRC" inst="1" lnType="baynode_PTRC_3db71487" desc="Trip logic">
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TrPlsTmms"><DAI name="setVal"><Val sGroup="1">150</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTRC" inst="2" lnType="baynode_PTRC_3db71487" desc="Trip logic">
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TrPlsTmms"><DAI name="setVal"><Val sGroup="1">150</Val></DAI></DOI>
     </LN>
     <LN lnClass="RBRF" inst="1" lnType="baynode_RBRF_6713d6f5" desc="Breaker failure">
      <DOI name="ClsFail"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="FlashOv"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ResOp"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ResHeat"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="FailTmms"><DAI name="setVal"><Val sGroup="1">140</Val></DAI></DOI>
      <DOI name="TPTrTmms"><DAI name="setVal"><Val sGroup="1">60</Val></DAI></DOI>
     </LN>
     <LN lnClass="XCBR" inst="1" lnType="baynode_XCBR_10b9a405" desc="Circuit breaker">
      <DOI name="PosA"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="PosB"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="PosC"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="RREC" inst="1" lnType="baynode_RREC_a6452cd1" desc="Reclosing">
      <DOI name="OnePole"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="OpOpn"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="Rec3Tmms1"><DAI name="setVal"><Val sGroup="1">300</Val></DAI></DOI>
      <DOI name="Rec1Tmms1"><DAI name="setVal"><Val sGroup="1">1000</Val></DAI></DOI>
      <DOI name="RclTmms"><DAI name="setVal"><Val sGroup="1">10000</Val></DAI></DOI>
      <DOI name="RdyTmms"><DAI name="setVal"><Val sGroup="1">5000</Val></DAI></DOI>
     </LN>
     <LN lnClass="CSWI" inst="1" lnType="baynode_CSWI_1caa0e8d" desc="Switch control"/>
     <LN lnClass="SCBR" inst="1" lnType="baynode_SCBR_1f5ebd81" desc="Breaker supervision">
      <DOI name="AccmAbrA"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="AccmAbrB"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="AccmAbrC"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="AbrRs"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="RDRE" inst="1" lnType="baynode_RDRE_07ef4ea4" desc="Disturbance recorder"/>
     <LN lnClass="MMXU" inst="1" lnType="baynode_MMXU_47117929" desc="Measurements"/>
     <LN lnClass="MSQI" inst="1" lnType="baynode_MSQI_fde832fd" desc="Sequence quantities"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="MOTOR" manufacturer="baynode" type="baynode" configVersion="0.1.0" originalSclVersion="2007" originalSclRevision="B" originalSclRelease="4">
  <Services nameLength="64">
   <DynAssociation max="12"/>
   <SettingGroups>
    <SGEdit resvTms="true"/>
   </SettingGroups>
   <GetDirectory/>
   <GetDataObjectDefinition/>
   <DataObjectDirectory/>
   <GetDataSetValue/>
   <DataSetDirectory/>
   <ReadWrite/>
   <GetCBValues/>
   <ConfDataSet max="32" maxAttributes="256" modify="true"/>
   <ReportSettings cbName="Fix" datSet="Fix" resvTms="true" owner="true" rptID="Dyn" optFields="Dyn" bufTime="Dyn" trgOps="Dyn" intgPd="Dyn"/>
   <GSESettings cbName="Conf" datSet="Conf" appID="Conf"/>
   <GOOSE max="32"/>
   <FileHandling/>
   <ConfLNs fixPrefix="true" fixLnInst="true"/>
   <ClientServices goose="true" sv="true" maxGOOSE="128" maxSMV="32"/>
   <RedProt prp="true"/>
  </Services>
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="PROT">
     <LN0 lnClass="LLN0" inst="" lnType="baynode_LLN0_8481bddd" desc="The logical device">
      <DataSet name="trip">
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpCls" fc="ST"/>
      </DataSet>
      <DataSet name="scheme">
       <FCDA ldInst="PROT" lnClass="PIOC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" fc="ST"/>
      </DataSet>
      <DataSet name="AllStatus">
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="Health" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="LEDRs" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LLN0" doName="ActSG" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="PhyHealth" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="Proxy" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LPHD" lnInst="1" doName="Sim" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="TmAcc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LTMS" lnInst="1" doName="TmSyn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LCCH" lnInst="1" doName="ChLiv" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="1" doName="DPCSO1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="St" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="Cause" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="SimSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="NdsCom" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="ConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="RxConfRevNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="LGOS" lnInst="2" doName="LastStNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="GGIO" lnInst="2" doName="Ind1" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PIOC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PIOC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PIOC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PIOC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PIOC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="AlmThm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="BlkThm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="SnsAlm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PMSS" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PMSS" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PMSS" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PMSS" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PMSS" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PMSS" lnInst="1" doName="MotStrSt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PMRI" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PMRI" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PMRI" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PMRI" lnInst="1" doName="StrInh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PMRI" lnInst="1" doName="StrInhTmm" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PMRI" lnInst="1" doName="StrRsvCnt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTUV" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTUV" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTUV" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTUV" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTUV" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="TVTR" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="TVTR" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="TVTR" lnInst="1" doName="FuFail" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="TVTR" lnInst="1" doName="FuStr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpEx" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ClsFail" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="FlashOv" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ResOp" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Pos" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="PosA" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="PosB" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="PosC" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Dsc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="Loc" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="OpCnt" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="BlkOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="XCBR" lnInst="1" doName="BlkCls" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="Pos" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpOpn" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpCls" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdStr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdMade" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="FltNum" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdTrg" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="Beh" fc="ST"/>
      </DataSet>
      <DataSet name="AllMeasurements">
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="TmpRl" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="PTTR" lnInst="1" doName="Tmp" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RBRF" lnInst="1" doName="ResHeat" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="A" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PhV" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PPV" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Hz" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotW" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVAr" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotPF" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="SeqA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="MSQI" lnInst="1" doName="SeqV" fc="MX"/>
      </DataSet>
      <ReportControl name="brcbStatus" datSet="AllStatus" confRev="483578" buffered="true" bufTime="0" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="true" bufOvfl="true"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <ReportControl name="urcbMeasurements" datSet="AllMeasurements" confRev="344474" buffered="false" bufTime="500" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="false" bufOvfl="false"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <DOI name="NamPlt"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI><DAI name="ldNs" valKind="RO"><Val>IEC 61850-7-4:2007B</Val></DAI><DAI name="configRev" valKind="RO"><Val>5d3640d9</Val></DAI></DOI>
      <DOI name="ActSG"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <Inputs>
       <ExtRef intAddr="local.Ia" desc="Ia of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_motor" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Ib" desc="Ib of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_motor" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Ic" desc="Ic of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU_motor" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Va" desc="Va of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_motor" ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Vb" desc="Vb of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_motor" ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Vc" desc="Vc of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU_motor" ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="breaker.position" desc="position from breaker, dbpos" pServT="GOOSE" iedName="QM" ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" serviceType="GOOSE" srcLDInst="CTRL" srcLNClass="LLN0" srcCBName="state"/>
       <ExtRef intAddr="breaker.position.q" desc="Quality of position from breaker" pServT="GOOSE" pDA="q" iedName="QM" ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" serviceType="GOOSE" srcLDInst="CTRL" srcLNClass="LLN0" srcCBName="state"/>
       <ExtRef intAddr="incomer.trip" desc="trip from incomer, boolean" pServT="GOOSE" iedName="INCOMER" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="incomer.trip.q" desc="Quality of trip from incomer" pServT="GOOSE" pDA="q" iedName="INCOMER" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
      </Inputs>
      <GSEControl name="trip" datSet="trip" confRev="1" appID="MOTORPROT/LLN0$GO$trip">
       <IEDName>QM</IEDName>
      </GSEControl>
      <GSEControl name="scheme" datSet="scheme" confRev="1" appID="MOTORPROT/LLN0$GO$scheme">
       <IEDName>INCOMER</IEDName>
      </GSEControl>
      <SettingControl numOfSGs="1" actSG="1"/>
     </LN0>
     <LN lnClass="LPHD" inst="1" lnType="baynode_LPHD_9362c7b5" desc="The physical device">
      <DOI name="PhyNam"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI></DOI>
     </LN>
     <LN lnClass="LTMS" inst="1" lnType="baynode_LTMS_8884b862" desc="The host's clock">
      <DOI name="TmSrc"><DAI name="stVal" valKind="RO"><Val>host clock</Val></DAI></DOI>
     </LN>
     <LN lnClass="LCCH" inst="1" lnType="baynode_LCCH_c5d8a9ce" desc="The process bus"/>
     <LN lnClass="LSVS" inst="1" lnType="baynode_LSVS_08cff3e7" desc="Supervision of sv.local">
      <DOI name="SvCBRef"><DAI name="setSrcRef" valKind="RO"><Val></Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="1" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.breaker">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>QMCTRL/LLN0.state</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="1" lnType="baynode_GGIO_286804cc" desc="Signals from goose.in.breaker">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="DPCSO1" desc="breaker.position"><DAI name="d" valKind="RO"><Val>breaker.position</Val></DAI></DOI>
     </LN>
     <LN lnClass="LGOS" inst="2" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.incomer">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>INCOMERPROT/LLN0.trip</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="2" lnType="baynode_GGIO_c21f1339" desc="Signals from goose.in.incomer">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="Ind1" desc="incomer.trip"><DAI name="d" valKind="RO"><Val>incomer.trip</Val></DAI></DOI>
     </LN>
     <LN lnClass="PIOC" inst="1" lnType="baynode_PIOC_9348141e" desc="Instantaneous overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">1440</Val></DAI></SDI></DOI>
     </LN>
     <LN lnClass="PTOC" inst="1" lnType="baynode_PTOC_6da807eb" desc="Time overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">50</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">100</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTTR" inst="1" lnType="baynode_PTTR_ecbc1d42" desc="Thermal overload">
      <DOI name="SnsAlm"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="AlmVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">90</Val></DAI></SDI></DOI>
      <DOI name="DropoutVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">80</Val></DAI></SDI></DOI>
     </LN>
     <LN lnClass="PMSS" inst="1" lnType="baynode_PMSS_acbae5f0" desc="Motor start and stall">
      <DOI name="MotStrSt"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SetA"><SDI name="setMag"><DAI name="f"><Val sGroup="1">6</Val></DAI></SDI></DOI>
      <DOI name="MaxStrTm"><SDI name="setMag"><DAI name="f"><Val sGroup="1">4</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="StlVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">2.5</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="StlTmms"><DAI name="setVal"><Val sGroup="1">2000</Val></DAI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="PMRI" inst="1" lnType="baynode_PMRI_5ca4075f" desc="Motor restart inhibition">
      <DOI name="StrRsvCnt"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="StrPerTm"><SDI name="setMag"><DAI name="f"><Val sGroup="1">3600</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="RestTm"><SDI name="setMag"><DAI name="f"><Val sGroup="1">0</Val></DAI></SDI><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTUV" inst="1" lnType="baynode_PTUV_02609bb2" desc="Undervoltage">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">4450</Val></DAI></SDI></DOI>
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">1500</Val></DAI></DOI>
      <DOI name="RsDlTmms"><DAI name="setVal"><Val sGroup="1">0</Val></DAI></DOI>
     </LN>
     <LN lnClass="TVTR" inst="1" lnType="baynode_TVTR_a1bec0c9" desc="Loss of potential">
      <DOI name="VRtg"><SDI name="setMag"><DAI name="f" valKind="RO"><Val>6350.853</Val></DAI></SDI></DOI>
      <DOI name="HzRtg"><SDI name="setMag"><DAI name="f" valKind="RO"><Val>50.0</Val></DAI></SDI></DOI>
      <DOI name="FuStr"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTRC" inst="1" lnType="baynode_PTRC_3db71487" desc="Trip logic">
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TrPlsTmms"><DAI name="setVal"><Val sGroup="1">150</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTRC" inst="2" lnType="baynode_PTRC_3db71487" desc="Trip logic">
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TrPlsTmms"><DAI name="setVal"><Val sGroup="1">150</Val></DAI></DOI>
     </LN>
     <LN lnClass="RBRF" inst="1" lnType="baynode_RBRF_6713d6f5" desc="Breaker failure">
      <DOI name="ClsFail"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="FlashOv"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ResOp"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ResHeat"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="FailTmms"><DAI name="setVal"><Val sGroup="1">140</Val></DAI></DOI>
      <DOI name="TPTrTmms"><DAI name="setVal"><Val sGroup="1">60</Val></DAI></DOI>
     </LN>
     <LN lnClass="XCBR" inst="1" lnType="baynode_XCBR_10b9a405" desc="Circuit breaker">
      <DOI name="PosA"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="PosB"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="PosC"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="CSWI" inst="1" lnType="baynode_CSWI_1caa0e8d" desc="Switch control"/>
     <LN lnClass="RDRE" inst="1" lnType="baynode_RDRE_07ef4ea4" desc="Disturbance recorder"/>
     <LN lnClass="MMXU" inst="1" lnType="baynode_MMXU_47117929" desc="Measurements"/>
     <LN lnClass="MSQI" inst="1" lnType="baynode_MSQI_fde832fd" desc="Sequence quantities"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="MU_grid" type="merging unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="MU">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="PhsMeas1">
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="4" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="4" doName="VolSv" fc="MX"/>
      </DataSet>
      <SampledValueControl name="MSVCB01" datSet="PhsMeas1" smvID="MU_grid" smpRate="80" nofASDU="1" confRev="1">
       <IEDName>BUSBAR</IEDName>
       <SmvOpts/>
      </SampledValueControl>
     </LN0>
     <LN lnClass="TCTR" inst="1" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="2" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="3" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="4" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TVTR" inst="1" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="2" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="3" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="4" lnType="unit_TVTR_VolSv"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="MU_line" type="merging unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="MU">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="PhsMeas1">
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="4" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="4" doName="VolSv" fc="MX"/>
      </DataSet>
      <SampledValueControl name="MSVCB01" datSet="PhsMeas1" smvID="MU_line" smpRate="80" nofASDU="1" confRev="1">
       <IEDName>LINE</IEDName>
       <IEDName>REMOTE</IEDName>
       <IEDName>BUSBAR</IEDName>
       <SmvOpts/>
      </SampledValueControl>
     </LN0>
     <LN lnClass="TCTR" inst="1" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="2" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="3" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="4" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TVTR" inst="1" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="2" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="3" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="4" lnType="unit_TVTR_VolSv"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="MU_bus" type="merging unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="MU">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="PhsMeas1">
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="4" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="4" doName="VolSv" fc="MX"/>
      </DataSet>
      <SampledValueControl name="MSVCB01" datSet="PhsMeas1" smvID="MU_bus" smpRate="80" nofASDU="1" confRev="1">
       <IEDName>LINE</IEDName>
       <SmvOpts/>
      </SampledValueControl>
     </LN0>
     <LN lnClass="TCTR" inst="1" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="2" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="3" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="4" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TVTR" inst="1" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="2" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="3" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="4" lnType="unit_TVTR_VolSv"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="MU_remote" type="merging unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="MU">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="PhsMeas1">
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="4" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="4" doName="VolSv" fc="MX"/>
      </DataSet>
      <SampledValueControl name="MSVCB01" datSet="PhsMeas1" smvID="MU_remote" smpRate="80" nofASDU="1" confRev="1">
       <IEDName>LINE</IEDName>
       <IEDName>REMOTE</IEDName>
       <SmvOpts/>
      </SampledValueControl>
     </LN0>
     <LN lnClass="TCTR" inst="1" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="2" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="3" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="4" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TVTR" inst="1" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="2" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="3" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="4" lnType="unit_TVTR_VolSv"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="MU_far_bus" type="merging unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="MU">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="PhsMeas1">
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="4" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="4" doName="VolSv" fc="MX"/>
      </DataSet>
      <SampledValueControl name="MSVCB01" datSet="PhsMeas1" smvID="MU_far_bus" smpRate="80" nofASDU="1" confRev="1">
       <IEDName>REMOTE</IEDName>
       <SmvOpts/>
      </SampledValueControl>
     </LN0>
     <LN lnClass="TCTR" inst="1" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="2" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="3" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="4" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TVTR" inst="1" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="2" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="3" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="4" lnType="unit_TVTR_VolSv"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="MU_capacitor" type="merging unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="MU">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="PhsMeas1">
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="4" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="4" doName="VolSv" fc="MX"/>
      </DataSet>
      <SampledValueControl name="MSVCB01" datSet="PhsMeas1" smvID="MU_capacitor" smpRate="80" nofASDU="1" confRev="1">
       <IEDName>BUSBAR</IEDName>
       <IEDName>CAPACITOR</IEDName>
       <SmvOpts/>
      </SampledValueControl>
     </LN0>
     <LN lnClass="TCTR" inst="1" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="2" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="3" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="4" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TVTR" inst="1" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="2" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="3" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="4" lnType="unit_TVTR_VolSv"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="MU_tap" type="merging unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="MU">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="PhsMeas1">
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="4" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="4" doName="VolSv" fc="MX"/>
      </DataSet>
      <SampledValueControl name="MSVCB01" datSet="PhsMeas1" smvID="MU_tap" smpRate="80" nofASDU="1" confRev="1">
       <IEDName>CAPACITOR</IEDName>
       <SmvOpts/>
      </SampledValueControl>
     </LN0>
     <LN lnClass="TCTR" inst="1" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="2" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="3" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="4" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TVTR" inst="1" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="2" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="3" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="4" lnType="unit_TVTR_VolSv"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="MU_hv" type="merging unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="MU">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="PhsMeas1">
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="4" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="4" doName="VolSv" fc="MX"/>
      </DataSet>
      <SampledValueControl name="MSVCB01" datSet="PhsMeas1" smvID="MU_hv" smpRate="80" nofASDU="1" confRev="1">
       <IEDName>BUSBAR</IEDName>
       <IEDName>TRANSFORMER</IEDName>
       <SmvOpts/>
      </SampledValueControl>
     </LN0>
     <LN lnClass="TCTR" inst="1" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="2" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="3" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="4" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TVTR" inst="1" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="2" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="3" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="4" lnType="unit_TVTR_VolSv"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="MU_mv" type="merging unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="MU">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="PhsMeas1">
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="4" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="4" doName="VolSv" fc="MX"/>
      </DataSet>
      <SampledValueControl name="MSVCB01" datSet="PhsMeas1" smvID="MU_mv" smpRate="80" nofASDU="1" confRev="1">
       <IEDName>TRANSFORMER</IEDName>
       <IEDName>INCOMER</IEDName>
       <SmvOpts/>
      </SampledValueControl>
     </LN0>
     <LN lnClass="TCTR" inst="1" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="2" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="3" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="4" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TVTR" inst="1" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="2" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="3" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="4" lnType="unit_TVTR_VolSv"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="MU_feeder" type="merging unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="MU">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="PhsMeas1">
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="4" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="4" doName="VolSv" fc="MX"/>
      </DataSet>
      <SampledValueControl name="MSVCB01" datSet="PhsMeas1" smvID="MU_feeder" smpRate="80" nofASDU="1" confRev="1">
       <IEDName>FEEDER</IEDName>
       <SmvOpts/>
      </SampledValueControl>
     </LN0>
     <LN lnClass="TCTR" inst="1" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="2" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="3" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="4" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TVTR" inst="1" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="2" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="3" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="4" lnType="unit_TVTR_VolSv"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="MU_motor" type="merging unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="MU">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="PhsMeas1">
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TCTR" lnInst="4" doName="AmpSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" fc="MX"/>
       <FCDA ldInst="MU" lnClass="TVTR" lnInst="4" doName="VolSv" fc="MX"/>
      </DataSet>
      <SampledValueControl name="MSVCB01" datSet="PhsMeas1" smvID="MU_motor" smpRate="80" nofASDU="1" confRev="1">
       <IEDName>MOTOR</IEDName>
       <SmvOpts/>
      </SampledValueControl>
     </LN0>
     <LN lnClass="TCTR" inst="1" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="2" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="3" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TCTR" inst="4" lnType="unit_TCTR_AmpSv"/>
     <LN lnClass="TVTR" inst="1" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="2" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="3" lnType="unit_TVTR_VolSv"/>
     <LN lnClass="TVTR" inst="4" lnType="unit_TVTR_VolSv"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="QG" type="breaker unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="CTRL">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="state">
       <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="A" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="A" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="B" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="B" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="C" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="C" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
      </DataSet>
      <Inputs>
       <ExtRef intAddr="trip1" pServT="GOOSE" iedName="BUSBAR" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
      </Inputs>
      <GSEControl name="state" datSet="state" confRev="1" appID="QGCTRL/LLN0$GO$state"/>
     </LN0>
     <LN lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="A" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="B" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="C" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="QL" type="breaker unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="CTRL">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="state">
       <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="A" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="A" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="B" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="B" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="C" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="C" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
      </DataSet>
      <Inputs>
       <ExtRef intAddr="trip1" pServT="GOOSE" iedName="LINE" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip2" pServT="GOOSE" iedName="LINE" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip3" pServT="GOOSE" iedName="LINE" ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpOpn" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip4" pServT="GOOSE" iedName="BUSBAR" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="close1" pServT="GOOSE" iedName="LINE" ldInst="PROT" lnClass="RREC" lnInst="1" doName="OpCls" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="close2" pServT="GOOSE" iedName="LINE" ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpCls" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
      </Inputs>
      <GSEControl name="state" datSet="state" confRev="1" appID="QLCTRL/LLN0$GO$state">
       <IEDName>LINE</IEDName>
      </GSEControl>
     </LN0>
     <LN lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="A" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="B" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="C" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="QR" type="breaker unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="CTRL">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="state">
       <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="A" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="A" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="B" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="B" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="C" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="C" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
      </DataSet>
      <Inputs>
       <ExtRef intAddr="trip1" pServT="GOOSE" iedName="REMOTE" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip2" pServT="GOOSE" iedName="REMOTE" ldInst="PROT" lnClass="PTRC" lnInst="2" doName="Tr" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="close1" pServT="GOOSE" iedName="REMOTE" ldInst="PROT" lnClass="RREC" lnInst="1" doName="OpCls" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
      </Inputs>
      <GSEControl name="state" datSet="state" confRev="1" appID="QRCTRL/LLN0$GO$state">
       <IEDName>REMOTE</IEDName>
      </GSEControl>
     </LN0>
     <LN lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="A" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="B" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="C" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="QC" type="breaker unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="CTRL">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="state">
       <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="A" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="A" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="B" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="B" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="C" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="C" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
      </DataSet>
      <Inputs>
       <ExtRef intAddr="trip1" pServT="GOOSE" iedName="CAPACITOR" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip2" pServT="GOOSE" iedName="CAPACITOR" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip3" pServT="GOOSE" iedName="CAPACITOR" ldInst="PROT" lnClass="AVCO" lnInst="1" doName="OpOpn" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip4" pServT="GOOSE" iedName="BUSBAR" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="close1" pServT="GOOSE" iedName="CAPACITOR" ldInst="PROT" lnClass="AVCO" lnInst="1" doName="OpCls" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
      </Inputs>
      <GSEControl name="state" datSet="state" confRev="1" appID="QCCTRL/LLN0$GO$state"/>
     </LN0>
     <LN lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="A" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="B" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="C" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="QT" type="breaker unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="CTRL">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="state">
       <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="A" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="A" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="B" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="B" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="C" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="C" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
      </DataSet>
      <Inputs>
       <ExtRef intAddr="trip1" pServT="GOOSE" iedName="TRANSFORMER" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip2" pServT="GOOSE" iedName="TRANSFORMER" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip3" pServT="GOOSE" iedName="TRANSFORMER" ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpOpn" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip4" pServT="GOOSE" iedName="BUSBAR" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="close1" pServT="GOOSE" iedName="TRANSFORMER" ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpCls" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
      </Inputs>
      <GSEControl name="state" datSet="state" confRev="1" appID="QTCTRL/LLN0$GO$state">
       <IEDName>TRANSFORMER</IEDName>
      </GSEControl>
     </LN0>
     <LN lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="A" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="B" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="C" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="QI" type="breaker unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="CTRL">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="state">
       <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="A" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="A" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="B" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="B" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="C" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="C" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
      </DataSet>
      <Inputs>
       <ExtRef intAddr="trip1" pServT="GOOSE" iedName="INCOMER" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip2" pServT="GOOSE" iedName="INCOMER" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip3" pServT="GOOSE" iedName="TRANSFORMER" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
      </Inputs>
      <GSEControl name="state" datSet="state" confRev="1" appID="QICTRL/LLN0$GO$state"/>
     </LN0>
     <LN lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="A" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="B" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="C" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="QF" type="breaker unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="CTRL">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="state">
       <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="A" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="A" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="B" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="B" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="C" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="C" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
      </DataSet>
      <Inputs>
       <ExtRef intAddr="trip1" pServT="GOOSE" iedName="FEEDER" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip2" pServT="GOOSE" iedName="FEEDER" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip3" pServT="GOOSE" iedName="FEEDER" ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpOpn" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip4" pServT="GOOSE" iedName="INCOMER" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="close1" pServT="GOOSE" iedName="FEEDER" ldInst="PROT" lnClass="RREC" lnInst="1" doName="OpCls" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="close2" pServT="GOOSE" iedName="FEEDER" ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpCls" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
      </Inputs>
      <GSEControl name="state" datSet="state" confRev="1" appID="QFCTRL/LLN0$GO$state">
       <IEDName>FEEDER</IEDName>
      </GSEControl>
     </LN0>
     <LN lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="A" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="B" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="C" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="QM" type="breaker unit">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="CTRL">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="state">
       <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="A" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="A" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="B" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="B" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="C" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
       <FCDA ldInst="CTRL" prefix="C" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
      </DataSet>
      <Inputs>
       <ExtRef intAddr="trip1" pServT="GOOSE" iedName="MOTOR" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip2" pServT="GOOSE" iedName="MOTOR" ldInst="PROT" lnClass="RBRF" lnInst="1" doName="OpIn" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip3" pServT="GOOSE" iedName="MOTOR" ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpOpn" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip4" pServT="GOOSE" iedName="INCOMER" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="close1" pServT="GOOSE" iedName="MOTOR" ldInst="PROT" lnClass="CSWI" lnInst="1" doName="OpCls" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
      </Inputs>
      <GSEControl name="state" datSet="state" confRev="1" appID="QMCTRL/LLN0$GO$state">
       <IEDName>MOTOR</IEDName>
      </GSEControl>
     </LN0>
     <LN lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="A" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="B" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="C" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="T1MON" type="sensors">
  <AccessPoint name="AP1">
   <Server>
    <Authentication/>
    <LDevice inst="TANK">
     <LN0 lnClass="LLN0" inst="" lnType="unit_LLN0">
      <DataSet name="state">
       <FCDA ldInst="TANK" lnClass="STMP" lnInst="1" doName="Tmp" daName="mag.f" fc="MX"/>
       <FCDA ldInst="TANK" lnClass="STMP" lnInst="1" doName="Tmp" daName="q" fc="MX"/>
       <FCDA ldInst="TANK" lnClass="SIML" lnInst="1" doName="GasFlwTr" daName="stVal" fc="ST"/>
       <FCDA ldInst="TANK" lnClass="SIML" lnInst="1" doName="GasFlwTr" daName="q" fc="ST"/>
      </DataSet>
      <GSEControl name="state" datSet="state" confRev="1" appID="T1MONTANK/LLN0$GO$state">
       <IEDName>TRANSFORMER</IEDName>
      </GSEControl>
     </LN0>
     <LN lnClass="STMP" inst="1" lnType="unit_STMP_Tmp"/>
     <LN lnClass="SIML" inst="1" lnType="unit_SIML_GasFlwTr"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <DataTypeTemplates>
  <LNodeType id="baynode_LLN0_8481bddd" lnClass="LLN0">
   <DO name="NamPlt" type="baynode_LPL_89b92c1c"/>
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Health" type="baynode_ENS_f54af1fc"/>
   <DO name="LEDRs" type="baynode_SPC_2d6bfa2a"/>
   <DO name="ActSG" type="baynode_INS_b08da59c"/>
  </LNodeType>
  <LNodeType id="baynode_LPHD_9362c7b5" lnClass="LPHD">
   <DO name="PhyNam" type="baynode_DPL_e87185f3"/>
   <DO name="PhyHealth" type="baynode_ENS_f54af1fc"/>
   <DO name="Proxy" type="baynode_SPS_5ef9f778"/>
   <DO name="Sim" type="baynode_SPC_2d6bfa2a"/>
  </LNodeType>
  <LNodeType id="baynode_LTMS_8884b862" lnClass="LTMS">
   <DO name="TmSrc" type="baynode_VSS_aedc3af2"/>
   <DO name="TmSrcTyp" type="baynode_ENS_b7bebe99"/>
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="TmAcc" type="baynode_INS_c7360373"/>
   <DO name="TmSyn" type="baynode_ENS_fd3a6715"/>
  </LNodeType>
  <LNodeType id="baynode_LCCH_c5d8a9ce" lnClass="LCCH">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="ChLiv" type="baynode_SPS_5ef9f778"/>
  </LNodeType>
  <LNodeType id="baynode_LSVS_08cff3e7" lnClass="LSVS">
   <DO name="SvCBRef" type="baynode_ORG_a71dd37d"/>
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="St" type="baynode_SPS_5ef9f778"/>
   <DO name="Cause" type="baynode_ENS_d8319324"/>
   <DO name="SimSt" type="baynode_SPS_5ef9f778"/>
   <DO name="NdsCom" type="baynode_SPS_5ef9f778"/>
   <DO name="ConfRevNum" type="baynode_INS_c7360373"/>
   <DO name="RxConfRevNum" type="baynode_INS_c7360373"/>
  </LNodeType>
  <LNodeType id="baynode_LGOS_a19b77b5" lnClass="LGOS">
   <DO name="GoCBRef" type="baynode_ORG_a71dd37d"/>
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="St" type="baynode_SPS_5ef9f778"/>
   <DO name="Cause" type="baynode_ENS_44fd4663"/>
   <DO name="SimSt" type="baynode_SPS_5ef9f778"/>
   <DO name="NdsCom" type="baynode_SPS_5ef9f778"/>
   <DO name="ConfRevNum" type="baynode_INS_c7360373"/>
   <DO name="RxConfRevNum" type="baynode_INS_c7360373"/>
   <DO name="LastStNum" type="baynode_INS_c7360373"/>
  </LNodeType>
  <LNodeType id="baynode_GGIO_286804cc" lnClass="GGIO">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="DPCSO1" type="baynode_DPC_4de2845f"/>
  </LNodeType>
  <LNodeType id="baynode_GGIO_c21f1339" lnClass="GGIO">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Ind1" type="baynode_SPS_5ef9f778"/>
  </LNodeType>
  <LNodeType id="baynode_PDIF_906c398d" lnClass="PDIF">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_568e5345"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
   <DO name="DifAClc" type="baynode_WYE_a9062ad5"/>
   <DO name="RstA" type="baynode_WYE_a9062ad5"/>
   <DO name="ExtFlt" type="baynode_SPS_c08d2b0e"/>
   <DO name="CTAlm" type="baynode_ACT_d6b1188f"/>
   <DO name="SeqOp" type="baynode_ACT_d6b1188f"/>
   <DO name="StrVal" type="baynode_ASG_33643535"/>
   <DO name="LoSlp" type="baynode_ASG_33643535"/>
   <DO name="HiSlp" type="baynode_ASG_33643535"/>
   <DO name="SlpBrkPt" type="baynode_ASG_33643535"/>
  </LNodeType>
  <LNodeType id="baynode_PDIS_f837478d" lnClass="PDIS">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_568e5345"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
   <DO name="PctRch" type="baynode_ASG_d13c3cfe"/>
   <DO name="OpDlTmms" type="baynode_ING_dee0cc54"/>
  </LNodeType>
  <LNodeType id="baynode_PSCH_da49c35c" lnClass="PSCH">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="TxPrm" type="baynode_ACT_e30694d1"/>
   <DO name="TxPrmMul" type="baynode_ACT_d6b1188f"/>
   <DO name="TxBlk" type="baynode_ACT_e30694d1"/>
   <DO name="TxTr" type="baynode_ACT_e30694d1"/>
   <DO name="RxPrm1" type="baynode_ACT_e30694d1"/>
   <DO name="RxBlk1" type="baynode_ACT_e30694d1"/>
   <DO name="RxTr1" type="baynode_ACT_e30694d1"/>
   <DO name="EchoWei" type="baynode_SPS_5ef9f778"/>
   <DO name="EchoWeiOp" type="baynode_SPS_5ef9f778"/>
   <DO name="ChLiv" type="baynode_SPS_c08d2b0e"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
  </LNodeType>
  <LNodeType id="baynode_PSOF_0cc9f458" lnClass="PSOF">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Armed" type="baynode_SPS_c08d2b0e"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
   <DO name="EnaTmms" type="baynode_ING_dee0cc54"/>
  </LNodeType>
  <LNodeType id="baynode_RFLO_af2748fc" lnClass="RFLO">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="FltDiskm" type="baynode_MV_618a27b5"/>
   <DO name="FltLoop" type="baynode_ENS_146b8f2f"/>
   <DO name="FltR" type="baynode_MV_618a27b5"/>
   <DO name="FltX" type="baynode_MV_618a27b5"/>
   <DO name="FltEnds" type="baynode_INS_b08da59c"/>
   <DO name="FltLeg" type="baynode_INS_b08da59c"/>
   <DO name="SrcA" type="baynode_MV_b597bd0c"/>
   <DO name="SrcR" type="baynode_MV_b597bd0c"/>
   <DO name="SrcX" type="baynode_MV_b597bd0c"/>
  </LNodeType>
  <LNodeType id="baynode_PTRC_3db71487" lnClass="PTRC">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_568e5345"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
   <DO name="Tr" type="baynode_ACT_e30694d1"/>
   <DO name="Lockout" type="baynode_SPS_c08d2b0e"/>
   <DO name="TrPlsTmms" type="baynode_ING_dee0cc54"/>
  </LNodeType>
  <LNodeType id="baynode_RBRF_6713d6f5" lnClass="RBRF">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_568e5345"/>
   <DO name="OpIn" type="baynode_ACT_e30694d1"/>
   <DO name="OpEx" type="baynode_ACT_e30694d1"/>
   <DO name="ClsFail" type="baynode_ACT_d6b1188f"/>
   <DO name="FlashOv" type="baynode_ACT_d6b1188f"/>
   <DO name="ResOp" type="baynode_ACT_d6b1188f"/>
   <DO name="ResHeat" type="baynode_MV_b597bd0c"/>
   <DO name="FailTmms" type="baynode_ING_dee0cc54"/>
   <DO name="TPTrTmms" type="baynode_ING_dee0cc54"/>
  </LNodeType>
  <LNodeType id="baynode_XCBR_10b9a405" lnClass="XCBR">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Pos" type="baynode_DPC_c506fba9"/>
   <DO name="PosA" type="baynode_DPC_ef179e5b"/>
   <DO name="PosB" type="baynode_DPC_ef179e5b"/>
   <DO name="PosC" type="baynode_DPC_ef179e5b"/>
   <DO name="Dsc" type="baynode_SPS_5ef9f778"/>
   <DO name="Loc" type="baynode_SPS_5ef9f778"/>
   <DO name="OpCnt" type="baynode_INS_c7360373"/>
   <DO name="BlkOpn" type="baynode_SPC_2d6bfa2a"/>
   <DO name="BlkCls" type="baynode_SPC_2d6bfa2a"/>
  </LNodeType>
  <LNodeType id="baynode_RSYN_b472e7d1" lnClass="RSYN">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Rel" type="baynode_SPS_5ef9f778"/>
   <DO name="VInd" type="baynode_SPS_5ef9f778"/>
   <DO name="AngInd" type="baynode_SPS_5ef9f778"/>
   <DO name="HzInd" type="baynode_SPS_5ef9f778"/>
   <DO name="DifVClc" type="baynode_MV_618a27b5"/>
   <DO name="DifAngClc" type="baynode_MV_618a27b5"/>
   <DO name="DifHzClc" type="baynode_MV_618a27b5"/>
   <DO name="DifV" type="baynode_ASG_d13c3cfe"/>
   <DO name="DifAng" type="baynode_ASG_d13c3cfe"/>
   <DO name="DifHz" type="baynode_ASG_d13c3cfe"/>
   <DO name="CbTmms" type="baynode_ING_02b89a53"/>
  </LNodeType>
  <LNodeType id="baynode_RREC_a6452cd1" lnClass="RREC">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="OpCls" type="baynode_ACT_e30694d1"/>
   <DO name="AutoRecSt" type="baynode_ENS_0c139219"/>
   <DO name="RecCyc" type="baynode_INS_c7360373"/>
   <DO name="TrBeh" type="baynode_ENS_79e74cc2"/>
   <DO name="OnePole" type="baynode_SPS_c08d2b0e"/>
   <DO name="OpOpn" type="baynode_ACT_d6b1188f"/>
   <DO name="Lockout" type="baynode_SPS_c08d2b0e"/>
   <DO name="Rec3Tmms1" type="baynode_ING_dee0cc54"/>
   <DO name="Rec1Tmms1" type="baynode_ING_dee0cc54"/>
   <DO name="RclTmms" type="baynode_ING_dee0cc54"/>
   <DO name="RdyTmms" type="baynode_ING_dee0cc54"/>
  </LNodeType>
  <LNodeType id="baynode_CSWI_1caa0e8d" lnClass="CSWI">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Pos" type="baynode_DPC_c506fba9"/>
   <DO name="OpOpn" type="baynode_ACT_e30694d1"/>
   <DO name="OpCls" type="baynode_ACT_e30694d1"/>
  </LNodeType>
  <LNodeType id="baynode_RDRE_07ef4ea4" lnClass="RDRE">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="RcdStr" type="baynode_SPS_5ef9f778"/>
   <DO name="RcdMade" type="baynode_SPS_5ef9f778"/>
   <DO name="FltNum" type="baynode_INS_c7360373"/>
   <DO name="RcdTrg" type="baynode_SPC_2d6bfa2a"/>
  </LNodeType>
  <LNodeType id="baynode_MMXU_47117929" lnClass="MMXU">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="A" type="baynode_WYE_296e8666"/>
   <DO name="PhV" type="baynode_WYE_296e8666"/>
   <DO name="PPV" type="baynode_DEL_d6680c4e"/>
   <DO name="Hz" type="baynode_MV_618a27b5"/>
   <DO name="TotW" type="baynode_MV_618a27b5"/>
   <DO name="TotVAr" type="baynode_MV_618a27b5"/>
   <DO name="TotVA" type="baynode_MV_618a27b5"/>
   <DO name="TotPF" type="baynode_MV_618a27b5"/>
  </LNodeType>
  <LNodeType id="baynode_MSQI_fde832fd" lnClass="MSQI">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="SeqA" type="baynode_SEQ_44da5f7c"/>
   <DO name="SeqV" type="baynode_SEQ_44da5f7c"/>
  </LNodeType>
  <LNodeType id="baynode_TVTR_a1bec0c9" lnClass="TVTR">
   <DO name="VRtg" type="baynode_ASG_d6799e50"/>
   <DO name="HzRtg" type="baynode_ASG_d6799e50"/>
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="FuFail" type="baynode_SPS_5ef9f778"/>
   <DO name="FuStr" type="baynode_SPS_c08d2b0e"/>
  </LNodeType>
  <LNodeType id="baynode_GGIO_d393bb2e" lnClass="GGIO">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Ind1" type="baynode_SPS_5ef9f778"/>
   <DO name="Ind2" type="baynode_SPS_5ef9f778"/>
  </LNodeType>
  <LNodeType id="baynode_XCBR_ce083dbc" lnClass="XCBR">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Pos" type="baynode_DPC_4de2845f"/>
   <DO name="PosA" type="baynode_DPC_ef179e5b"/>
   <DO name="PosB" type="baynode_DPC_ef179e5b"/>
   <DO name="PosC" type="baynode_DPC_ef179e5b"/>
   <DO name="Dsc" type="baynode_SPS_5ef9f778"/>
   <DO name="Loc" type="baynode_SPS_5ef9f778"/>
   <DO name="OpCnt" type="baynode_INS_c7360373"/>
   <DO name="BlkOpn" type="baynode_SPC_2d6bfa2a"/>
   <DO name="BlkCls" type="baynode_SPC_2d6bfa2a"/>
  </LNodeType>
  <LNodeType id="baynode_PDIF_7a08158f" lnClass="PDIF">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_568e5345"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
   <DO name="DifAClc" type="baynode_WYE_a9062ad5"/>
   <DO name="RstA" type="baynode_WYE_a9062ad5"/>
   <DO name="ExtFlt" type="baynode_SPS_c08d2b0e"/>
   <DO name="CTAlm" type="baynode_ACT_d6b1188f"/>
   <DO name="ChkZnOp" type="baynode_ACT_d6b1188f"/>
   <DO name="ZnMrg" type="baynode_SPS_c08d2b0e"/>
   <DO name="PosAlm" type="baynode_SPS_c08d2b0e"/>
   <DO name="OpFdr1" type="baynode_ACT_d6b1188f"/>
   <DO name="OpFdr2" type="baynode_ACT_d6b1188f"/>
   <DO name="OpFdr3" type="baynode_ACT_d6b1188f"/>
   <DO name="OpFdr4" type="baynode_ACT_d6b1188f"/>
   <DO name="StrVal" type="baynode_ASG_33643535"/>
   <DO name="LoSlp" type="baynode_ASG_33643535"/>
   <DO name="HiSlp" type="baynode_ASG_33643535"/>
   <DO name="SlpBrkPt" type="baynode_ASG_33643535"/>
  </LNodeType>
  <LNodeType id="baynode_ZCAP_5c706423" lnClass="ZCAP">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_080d501b"/>
   <DO name="Op" type="baynode_ACT_d6b1188f"/>
   <DO name="DifAlm" type="baynode_SPS_c08d2b0e"/>
   <DO name="DschBlk" type="baynode_SPS_5ef9f778"/>
   <DO name="NulCmd" type="baynode_SPC_438fbd87"/>
   <DO name="NulFail" type="baynode_SPS_c08d2b0e"/>
   <DO name="DifVPhsA" type="baynode_MV_b597bd0c"/>
   <DO name="DifVPhsB" type="baynode_MV_b597bd0c"/>
   <DO name="DifVPhsC" type="baynode_MV_b597bd0c"/>
   <DO name="AlmVal" type="baynode_ASG_33643535"/>
   <DO name="StrVal" type="baynode_ASG_33643535"/>
   <DO name="OpDlTmms" type="baynode_ING_02b89a53"/>
  </LNodeType>
  <LNodeType id="baynode_PTOC_6da807eb" lnClass="PTOC">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_568e5345"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
   <DO name="StrVal" type="baynode_ASG_d13c3cfe"/>
   <DO name="OpDlTmms" type="baynode_ING_dee0cc54"/>
  </LNodeType>
  <LNodeType id="baynode_PTOV_ceb56e67" lnClass="PTOV">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_568e5345"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
   <DO name="StrVal" type="baynode_ASG_d13c3cfe"/>
   <DO name="OpDlTmms" type="baynode_ING_dee0cc54"/>
   <DO name="RsDlTmms" type="baynode_ING_dee0cc54"/>
  </LNodeType>
  <LNodeType id="baynode_AVCO_80717269" lnClass="AVCO">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="OpCls" type="baynode_ACT_d6b1188f"/>
   <DO name="OpOpn" type="baynode_ACT_d6b1188f"/>
   <DO name="HntAlm" type="baynode_SPS_c08d2b0e"/>
   <DO name="LoVol" type="baynode_ASG_33643535"/>
   <DO name="HiVol" type="baynode_ASG_33643535"/>
   <DO name="ClsDlTmms" type="baynode_ING_02b89a53"/>
   <DO name="OpnDlTmms" type="baynode_ING_02b89a53"/>
  </LNodeType>
  <LNodeType id="baynode_GGIO_b204df5e" lnClass="GGIO">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="AnIn1" type="baynode_MV_618a27b5"/>
   <DO name="Ind1" type="baynode_SPS_5ef9f778"/>
  </LNodeType>
  <LNodeType id="baynode_PDIF_3b40ccda" lnClass="PDIF">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_568e5345"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
   <DO name="DifAClc" type="baynode_WYE_a9062ad5"/>
   <DO name="RstA" type="baynode_WYE_a9062ad5"/>
   <DO name="ExtFlt" type="baynode_SPS_c08d2b0e"/>
   <DO name="CTAlm" type="baynode_ACT_d6b1188f"/>
   <DO name="UnRstOp" type="baynode_ACT_d6b1188f"/>
   <DO name="InrBlk" type="baynode_ACT_d6b1188f"/>
   <DO name="OvExBlk" type="baynode_ACT_d6b1188f"/>
   <DO name="LoSet" type="baynode_ASG_d13c3cfe"/>
   <DO name="LoSlp" type="baynode_ASG_33643535"/>
   <DO name="HiSlp" type="baynode_ASG_33643535"/>
   <DO name="SlpBrkPt" type="baynode_ASG_33643535"/>
   <DO name="UnRstVal" type="baynode_ASG_33643535"/>
   <DO name="InrVal" type="baynode_ASG_33643535"/>
   <DO name="OvExVal" type="baynode_ASG_33643535"/>
  </LNodeType>
  <LNodeType id="baynode_PHAR_354c7ff9" lnClass="PHAR">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_568e5345"/>
  </LNodeType>
  <LNodeType id="baynode_PDIF_f121328e" lnClass="PDIF">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_568e5345"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
   <DO name="DifAClc" type="baynode_WYE_a9062ad5"/>
   <DO name="RstA" type="baynode_WYE_a9062ad5"/>
   <DO name="ExtFlt" type="baynode_SPS_c08d2b0e"/>
   <DO name="CTAlm" type="baynode_ACT_d6b1188f"/>
   <DO name="StrVal" type="baynode_ASG_33643535"/>
   <DO name="LoSlp" type="baynode_ASG_33643535"/>
   <DO name="HiSlp" type="baynode_ASG_33643535"/>
   <DO name="SlpBrkPt" type="baynode_ASG_33643535"/>
  </LNodeType>
  <LNodeType id="baynode_PTOC_b9009610" lnClass="PTOC">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_568e5345"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
   <DO name="StrVal" type="baynode_ASG_d13c3cfe"/>
   <DO name="TmMult" type="baynode_ASG_d13c3cfe"/>
  </LNodeType>
  <LNodeType id="baynode_PVPH_9fd5abf4" lnClass="PVPH">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_568e5345"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
   <DO name="VHz" type="baynode_MV_b597bd0c"/>
   <DO name="TmpRl" type="baynode_MV_b597bd0c"/>
   <DO name="StrVal" type="baynode_ASG_d13c3cfe"/>
   <DO name="OpDlTmms" type="baynode_ING_dee0cc54"/>
  </LNodeType>
  <LNodeType id="baynode_PTTR_ecbc1d42" lnClass="PTTR">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
   <DO name="AlmThm" type="baynode_SPS_5ef9f778"/>
   <DO name="BlkThm" type="baynode_SPS_5ef9f778"/>
   <DO name="TmpRl" type="baynode_MV_618a27b5"/>
   <DO name="Tmp" type="baynode_MV_618a27b5"/>
   <DO name="SnsAlm" type="baynode_SPS_c08d2b0e"/>
   <DO name="AlmVal" type="baynode_ASG_d13c3cfe"/>
   <DO name="DropoutVal" type="baynode_ASG_d13c3cfe"/>
  </LNodeType>
  <LNodeType id="baynode_GGIO_e783a7f2" lnClass="GGIO">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Ind1" type="baynode_SPS_5ef9f778"/>
   <DO name="Ind2" type="baynode_SPS_5ef9f778"/>
   <DO name="Ind3" type="baynode_SPS_5ef9f778"/>
  </LNodeType>
  <LNodeType id="baynode_PIOC_9348141e" lnClass="PIOC">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_568e5345"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
   <DO name="StrVal" type="baynode_ASG_d13c3cfe"/>
  </LNodeType>
  <LNodeType id="baynode_SCBR_1f5ebd81" lnClass="SCBR">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="ColOpn" type="baynode_SPS_5ef9f778"/>
   <DO name="ColAlm" type="baynode_SPS_5ef9f778"/>
   <DO name="AccmAbr" type="baynode_MV_618a27b5"/>
   <DO name="AccmAbrA" type="baynode_MV_b597bd0c"/>
   <DO name="AccmAbrB" type="baynode_MV_b597bd0c"/>
   <DO name="AccmAbrC" type="baynode_MV_b597bd0c"/>
   <DO name="AbrWrn" type="baynode_SPS_5ef9f778"/>
   <DO name="AbrAlm" type="baynode_SPS_5ef9f778"/>
   <DO name="AbrRs" type="baynode_SPC_438fbd87"/>
   <DO name="SwA" type="baynode_MV_618a27b5"/>
   <DO name="OpTmOpn" type="baynode_MV_618a27b5"/>
   <DO name="OpTmCls" type="baynode_MV_618a27b5"/>
   <DO name="OpTmAlm" type="baynode_SPS_5ef9f778"/>
   <DO name="OpCntAlm" type="baynode_SPS_5ef9f778"/>
  </LNodeType>
  <LNodeType id="baynode_PMSS_acbae5f0" lnClass="PMSS">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_568e5345"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
   <DO name="MotStrSt" type="baynode_SPS_c08d2b0e"/>
   <DO name="SetA" type="baynode_ASG_d13c3cfe"/>
   <DO name="MaxStrTm" type="baynode_ASG_33643535"/>
   <DO name="StlVal" type="baynode_ASG_33643535"/>
   <DO name="StlTmms" type="baynode_ING_02b89a53"/>
  </LNodeType>
  <LNodeType id="baynode_PMRI_5ca4075f" lnClass="PMRI">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="StrInh" type="baynode_SPS_5ef9f778"/>
   <DO name="StrInhTmm" type="baynode_INS_c7360373"/>
   <DO name="StrRsvCnt" type="baynode_INS_b08da59c"/>
   <DO name="StrPerTm" type="baynode_ASG_33643535"/>
   <DO name="RestTm" type="baynode_ASG_33643535"/>
  </LNodeType>
  <LNodeType id="baynode_PTUV_02609bb2" lnClass="PTUV">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_568e5345"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
   <DO name="StrVal" type="baynode_ASG_d13c3cfe"/>
   <DO name="OpDlTmms" type="baynode_ING_dee0cc54"/>
   <DO name="RsDlTmms" type="baynode_ING_dee0cc54"/>
  </LNodeType>
  <LNodeType id="unit_LLN0" lnClass="LLN0">
   <DO name="Beh" type="unit_ENS"/>
  </LNodeType>
  <LNodeType id="unit_TCTR_AmpSv" lnClass="TCTR">
   <DO name="Beh" type="unit_ENS"/>
   <DO name="AmpSv" type="unit_SAV"/>
  </LNodeType>
  <LNodeType id="unit_TVTR_VolSv" lnClass="TVTR">
   <DO name="Beh" type="unit_ENS"/>
   <DO name="VolSv" type="unit_SAV"/>
  </LNodeType>
  <LNodeType id="unit_XCBR_Pos" lnClass="XCBR">
   <DO name="Beh" type="unit_ENS"/>
   <DO name="Pos" type="unit_DPS"/>
  </LNodeType>
  <LNodeType id="unit_STMP_Tmp" lnClass="STMP">
   <DO name="Beh" type="unit_ENS"/>
   <DO name="Tmp" type="unit_MV"/>
  </LNodeType>
  <LNodeType id="unit_SIML_GasFlwTr" lnClass="SIML">
   <DO name="Beh" type="unit_ENS"/>
   <DO name="GasFlwTr" type="unit_SPS"/>
  </LNodeType>
  <DOType id="baynode_LPL_89b92c1c" cdc="LPL">
   <DA name="vendor" bType="VisString255" fc="DC"/>
   <DA name="swRev" bType="VisString255" fc="DC"/>
   <DA name="ldNs" bType="VisString255" fc="EX"/>
   <DA name="configRev" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_ENC_05b3d536" cdc="ENC">
   <DA name="stVal" bType="Enum" type="baynode_BehaviourModeKind_0cc49ad8" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="Oper" bType="Struct" type="baynode_Oper_1d522e99" fc="CO"/>
   <DA name="ctlModel" bType="Enum" type="baynode_CtlModelKind_dc836ed4" fc="CF" dchg="true" valKind="RO"><Val>direct-with-normal-security</Val></DA>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_ENS_8c72b63f" cdc="ENS">
   <DA name="stVal" bType="Enum" type="baynode_BehaviourModeKind_0cc49ad8" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_ENS_f54af1fc" cdc="ENS">
   <DA name="stVal" bType="Enum" type="baynode_HealthKind_9d117dfa" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_SPC_2d6bfa2a" cdc="SPC">
   <DA name="stVal" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="Oper" bType="Struct" type="baynode_Oper_caf2242e" fc="CO"/>
   <DA name="ctlModel" bType="Enum" type="baynode_CtlModelKind_dc836ed4" fc="CF" dchg="true" valKind="RO"><Val>direct-with-normal-security</Val></DA>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_INS_b08da59c" cdc="INS">
   <DA name="stVal" bType="INT32" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
   <DA name="dataNs" bType="VisString255" fc="EX"/>
  </DOType>
  <DOType id="baynode_DPL_e87185f3" cdc="DPL">
   <DA name="vendor" bType="VisString255" fc="DC"/>
   <DA name="swRev" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_SPS_5ef9f778" cdc="SPS">
   <DA name="stVal" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_VSS_aedc3af2" cdc="VSS">
   <DA name="stVal" bType="VisString255" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
  </DOType>
  <DOType id="baynode_ENS_b7bebe99" cdc="ENS">
   <DA name="stVal" bType="Enum" type="baynode_ClockSourceKind_fe16192b" fc="ST" dchg="true" valKind="RO"><Val>Unknown</Val></DA>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
  </DOType>
  <DOType id="baynode_INS_c7360373" cdc="INS">
   <DA name="stVal" bType="INT32" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_ENS_fd3a6715" cdc="ENS">
   <DA name="stVal" bType="Enum" type="baynode_ClockSyncKind_2cdd78a0" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_ORG_a71dd37d" cdc="ORG">
   <DA name="setSrcRef" bType="ObjRef" fc="SP" dchg="true"/>
  </DOType>
  <DOType id="baynode_ENS_d8319324" cdc="ENS">
   <DA name="stVal" bType="Enum" type="baynode_SvCauseKind_78bef633" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
   <DA name="dataNs" bType="VisString255" fc="EX"/>
  </DOType>
  <DOType id="baynode_ENS_44fd4663" cdc="ENS">
   <DA name="stVal" bType="Enum" type="baynode_GooseCauseKind_46c0c02a" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
   <DA name="dataNs" bType="VisString255" fc="EX"/>
  </DOType>
  <DOType id="baynode_DPC_4de2845f" cdc="DPC">
   <DA name="stVal" bType="Dbpos" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="ctlModel" bType="Enum" type="baynode_CtlModelKind_dc836ed4" fc="CF" dchg="true" valKind="RO"><Val>status-only</Val></DA>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_ACD_568e5345" cdc="ACD">
   <DA name="general" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="dirGeneral" bType="Enum" type="baynode_FaultDirectionKind_9cb28afb" fc="ST" dchg="true"/>
   <DA name="phsA" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="dirPhsA" bType="Enum" type="baynode_PhaseFaultDirectionKind_4ff2e0db" fc="ST" dchg="true"/>
   <DA name="phsB" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="dirPhsB" bType="Enum" type="baynode_PhaseFaultDirectionKind_4ff2e0db" fc="ST" dchg="true"/>
   <DA name="phsC" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="dirPhsC" bType="Enum" type="baynode_PhaseFaultDirectionKind_4ff2e0db" fc="ST" dchg="true"/>
   <DA name="neut" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="dirNeut" bType="Enum" type="baynode_PhaseFaultDirectionKind_4ff2e0db" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_ACT_e30694d1" cdc="ACT">
   <DA name="general" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="phsA" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="phsB" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="phsC" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="neut" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_CMV_bea08936" cdc="CMV">
   <DA name="cVal" bType="Struct" type="baynode_cVal_2ca72c9b" fc="MX" dchg="true"/>
   <DA name="q" bType="Quality" fc="MX" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="MX"/>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_WYE_a9062ad5" cdc="WYE">
   <SDO name="phsA" type="baynode_CMV_bea08936"/>
   <SDO name="phsB" type="baynode_CMV_bea08936"/>
   <SDO name="phsC" type="baynode_CMV_bea08936"/>
  </DOType>
  <DOType id="baynode_SPS_c08d2b0e" cdc="SPS">
   <DA name="stVal" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
   <DA name="dataNs" bType="VisString255" fc="EX"/>
  </DOType>
  <DOType id="baynode_ACT_d6b1188f" cdc="ACT">
   <DA name="general" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="phsA" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="phsB" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="phsC" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="neut" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
   <DA name="dataNs" bType="VisString255" fc="EX"/>
  </DOType>
  <DOType id="baynode_ASG_33643535" cdc="ASG">
   <DA name="setMag" bType="Struct" type="baynode_setMag_fa95cae2" fc="SE"/>
   <DA name="d" bType="VisString255" fc="DC"/>
   <DA name="dataNs" bType="VisString255" fc="EX"/>
  </DOType>
  <DOType id="baynode_ASG_d13c3cfe" cdc="ASG">
   <DA name="setMag" bType="Struct" type="baynode_setMag_fa95cae2" fc="SE"/>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_ING_dee0cc54" cdc="ING">
   <DA name="setVal" bType="INT32" fc="SE"/>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_MV_618a27b5" cdc="MV">
   <DA name="mag" bType="Struct" type="baynode_mag_fa95cae2" fc="MX" dchg="true"/>
   <DA name="q" bType="Quality" fc="MX" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="MX"/>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_ENS_146b8f2f" cdc="ENS">
   <DA name="stVal" bType="Enum" type="baynode_FaultLoopKind_11bb83fc" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_MV_b597bd0c" cdc="MV">
   <DA name="mag" bType="Struct" type="baynode_mag_fa95cae2" fc="MX" dchg="true"/>
   <DA name="q" bType="Quality" fc="MX" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="MX"/>
   <DA name="d" bType="VisString255" fc="DC"/>
   <DA name="dataNs" bType="VisString255" fc="EX"/>
  </DOType>
  <DOType id="baynode_DPC_c506fba9" cdc="DPC">
   <DA name="stVal" bType="Dbpos" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="stSeld" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="SBOw" bType="Struct" type="baynode_SBOw_caf2242e" fc="CO"/>
   <DA name="Oper" bType="Struct" type="baynode_Oper_caf2242e" fc="CO"/>
   <DA name="Cancel" bType="Struct" type="baynode_Cancel_fcf95b3e" fc="CO"/>
   <DA name="ctlModel" bType="Enum" type="baynode_CtlModelKind_dc836ed4" fc="CF" dchg="true" valKind="RO"><Val>sbo-with-enhanced-security</Val></DA>
   <DA name="sboTimeout" bType="INT32U" fc="CF" dchg="true" valKind="RO"><Val>30000</Val></DA>
   <DA name="operTimeout" bType="INT32U" fc="CF" dchg="true" valKind="RO"><Val>5000</Val></DA>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_DPC_ef179e5b" cdc="DPC">
   <DA name="stVal" bType="Dbpos" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="ctlModel" bType="Enum" type="baynode_CtlModelKind_dc836ed4" fc="CF" dchg="true" valKind="RO"><Val>status-only</Val></DA>
   <DA name="d" bType="VisString255" fc="DC"/>
   <DA name="dataNs" bType="VisString255" fc="EX"/>
  </DOType>
  <DOType id="baynode_ING_02b89a53" cdc="ING">
   <DA name="setVal" bType="INT32" fc="SE"/>
   <DA name="d" bType="VisString255" fc="DC"/>
   <DA name="dataNs" bType="VisString255" fc="EX"/>
  </DOType>
  <DOType id="baynode_ENS_0c139219" cdc="ENS">
   <DA name="stVal" bType="Enum" type="baynode_AutoReclosingKind_4da4d9df" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_ENS_79e74cc2" cdc="ENS">
   <DA name="stVal" bType="Enum" type="baynode_TripBehaviourKind_ffceef4f" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_WYE_296e8666" cdc="WYE">
   <SDO name="phsA" type="baynode_CMV_bea08936"/>
   <SDO name="phsB" type="baynode_CMV_bea08936"/>
   <SDO name="phsC" type="baynode_CMV_bea08936"/>
   <SDO name="res" type="baynode_CMV_bea08936"/>
  </DOType>
  <DOType id="baynode_DEL_d6680c4e" cdc="DEL">
   <SDO name="phsAB" type="baynode_CMV_bea08936"/>
   <SDO name="phsBC" type="baynode_CMV_bea08936"/>
   <SDO name="phsCA" type="baynode_CMV_bea08936"/>
  </DOType>
  <DOType id="baynode_SEQ_44da5f7c" cdc="SEQ">
   <SDO name="c1" type="baynode_CMV_bea08936"/>
   <SDO name="c2" type="baynode_CMV_bea08936"/>
   <SDO name="c3" type="baynode_CMV_bea08936"/>
   <DA name="seqT" bType="Enum" type="baynode_SequenceKind_58c67b20" fc="MX"/>
  </DOType>
  <DOType id="baynode_ASG_d6799e50" cdc="ASG">
   <DA name="setMag" bType="Struct" type="baynode_setMag_fa95cae2" fc="SP" dchg="true"/>
  </DOType>
  <DOType id="baynode_ACD_080d501b" cdc="ACD">
   <DA name="general" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="dirGeneral" bType="Enum" type="baynode_FaultDirectionKind_9cb28afb" fc="ST" dchg="true"/>
   <DA name="phsA" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="dirPhsA" bType="Enum" type="baynode_PhaseFaultDirectionKind_4ff2e0db" fc="ST" dchg="true"/>
   <DA name="phsB" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="dirPhsB" bType="Enum" type="baynode_PhaseFaultDirectionKind_4ff2e0db" fc="ST" dchg="true"/>
   <DA name="phsC" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="dirPhsC" bType="Enum" type="baynode_PhaseFaultDirectionKind_4ff2e0db" fc="ST" dchg="true"/>
   <DA name="neut" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="dirNeut" bType="Enum" type="baynode_PhaseFaultDirectionKind_4ff2e0db" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
   <DA name="dataNs" bType="VisString255" fc="EX"/>
  </DOType>
  <DOType id="baynode_SPC_438fbd87" cdc="SPC">
   <DA name="stVal" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="Oper" bType="Struct" type="baynode_Oper_caf2242e" fc="CO"/>
   <DA name="ctlModel" bType="Enum" type="baynode_CtlModelKind_dc836ed4" fc="CF" dchg="true" valKind="RO"><Val>direct-with-normal-security</Val></DA>
   <DA name="d" bType="VisString255" fc="DC"/>
   <DA name="dataNs" bType="VisString255" fc="EX"/>
  </DOType>
  <DOType id="unit_ENS" cdc="ENS">
   <DA name="stVal" bType="Enum" type="unit_Beh" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
  </DOType>
  <DOType id="unit_SAV" cdc="SAV">
   <DA name="instMag" bType="Struct" type="unit_instMag" fc="MX"/>
   <DA name="q" bType="Quality" fc="MX" qchg="true"/>
  </DOType>
  <DOType id="unit_DPS" cdc="DPS">
   <DA name="stVal" bType="Dbpos" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
  </DOType>
  <DOType id="unit_MV" cdc="MV">
   <DA name="mag" bType="Struct" type="unit_mag" fc="MX"/>
   <DA name="q" bType="Quality" fc="MX" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="MX"/>
  </DOType>
  <DOType id="unit_SPS" cdc="SPS">
   <DA name="stVal" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
  </DOType>
  <DAType id="baynode_origin_a4949264">
   <BDA name="orCat" bType="Enum" type="baynode_OriginatorCategoryKind_f6faf179"/>
   <BDA name="orIdent" bType="Octet64"/>
  </DAType>
  <DAType id="baynode_Oper_1d522e99">
   <BDA name="ctlVal" bType="Enum" type="baynode_BehaviourModeKind_0cc49ad8"/>
   <BDA name="origin" bType="Struct" type="baynode_origin_a4949264"/>
   <BDA name="ctlNum" bType="INT8U"/>
   <BDA name="T" bType="Timestamp"/>
   <BDA name="Test" bType="BOOLEAN"/>
   <BDA name="Check" bType="Check"/>
   <ProtNs type="8-MMS">IEC 61850-8-1:2003</ProtNs>
  </DAType>
  <DAType id="baynode_Oper_caf2242e">
   <BDA name="ctlVal" bType="BOOLEAN"/>
   <BDA name="origin" bType="Struct" type="baynode_origin_a4949264"/>
   <BDA name="ctlNum" bType="INT8U"/>
   <BDA name="T" bType="Timestamp"/>
   <BDA name="Test" bType="BOOLEAN"/>
   <BDA name="Check" bType="Check"/>
   <ProtNs type="8-MMS">IEC 61850-8-1:2003</ProtNs>
  </DAType>
  <DAType id="baynode_mag_fa95cae2">
   <BDA name="f" bType="FLOAT32"/>
  </DAType>
  <DAType id="baynode_ang_fa95cae2">
   <BDA name="f" bType="FLOAT32"/>
  </DAType>
  <DAType id="baynode_cVal_2ca72c9b">
   <BDA name="mag" bType="Struct" type="baynode_mag_fa95cae2"/>
   <BDA name="ang" bType="Struct" type="baynode_ang_fa95cae2"/>
  </DAType>
  <DAType id="baynode_setMag_fa95cae2">
   <BDA name="f" bType="FLOAT32"/>
  </DAType>
  <DAType id="baynode_SBOw_caf2242e">
   <BDA name="ctlVal" bType="BOOLEAN"/>
   <BDA name="origin" bType="Struct" type="baynode_origin_a4949264"/>
   <BDA name="ctlNum" bType="INT8U"/>
   <BDA name="T" bType="Timestamp"/>
   <BDA name="Test" bType="BOOLEAN"/>
   <BDA name="Check" bType="Check"/>
   <ProtNs type="8-MMS">IEC 61850-8-1:2003</ProtNs>
  </DAType>
  <DAType id="baynode_Cancel_fcf95b3e">
   <BDA name="ctlVal" bType="BOOLEAN"/>
   <BDA name="origin" bType="Struct" type="baynode_origin_a4949264"/>
   <BDA name="ctlNum" bType="INT8U"/>
   <BDA name="T" bType="Timestamp"/>
   <BDA name="Test" bType="BOOLEAN"/>
   <ProtNs type="8-MMS">IEC 61850-8-1:2003</ProtNs>
  </DAType>
  <DAType id="unit_instMag">
   <BDA name="i" bType="INT32"/>
  </DAType>
  <DAType id="unit_mag">
   <BDA name="f" bType="FLOAT32"/>
  </DAType>
  <EnumType id="baynode_BehaviourModeKind_0cc49ad8">
   <EnumVal ord="1">on</EnumVal>
   <EnumVal ord="2">blocked</EnumVal>
   <EnumVal ord="3">test</EnumVal>
   <EnumVal ord="4">test/blocked</EnumVal>
   <EnumVal ord="5">off</EnumVal>
  </EnumType>
  <EnumType id="baynode_OriginatorCategoryKind_f6faf179">
   <EnumVal ord="0">not-supported</EnumVal>
   <EnumVal ord="1">bay-control</EnumVal>
   <EnumVal ord="2">station-control</EnumVal>
   <EnumVal ord="3">remote-control</EnumVal>
   <EnumVal ord="4">automatic-bay</EnumVal>
   <EnumVal ord="5">automatic-station</EnumVal>
   <EnumVal ord="6">automatic-remote</EnumVal>
   <EnumVal ord="7">maintenance</EnumVal>
   <EnumVal ord="8">process</EnumVal>
  </EnumType>
  <EnumType id="baynode_CtlModelKind_dc836ed4">
   <EnumVal ord="0">status-only</EnumVal>
   <EnumVal ord="1">direct-with-normal-security</EnumVal>
   <EnumVal ord="2">sbo-with-normal-security</EnumVal>
   <EnumVal ord="3">direct-with-enhanced-security</EnumVal>
   <EnumVal ord="4">sbo-with-enhanced-security</EnumVal>
  </EnumType>
  <EnumType id="baynode_HealthKind_9d117dfa">
   <EnumVal ord="1">Ok</EnumVal>
   <EnumVal ord="2">Warning</EnumVal>
   <EnumVal ord="3">Alarm</EnumVal>
  </EnumType>
  <EnumType id="baynode_ClockSourceKind_fe16192b">
   <EnumVal ord="1">Unknown</EnumVal>
   <EnumVal ord="2">SNTP</EnumVal>
   <EnumVal ord="3">PTP</EnumVal>
   <EnumVal ord="4">IRIG-B</EnumVal>
   <EnumVal ord="5">Substation internal</EnumVal>
  </EnumType>
  <EnumType id="baynode_ClockSyncKind_2cdd78a0">
   <EnumVal ord="0">InternalClock</EnumVal>
   <EnumVal ord="1">LocalAreaClock</EnumVal>
   <EnumVal ord="2">GlobalAreaClock</EnumVal>
  </EnumType>
  <EnumType id="baynode_SvCauseKind_78bef633">
   <EnumVal ord="0">no frames</EnumVal>
   <EnumVal ord="1">none</EnumVal>
   <EnumVal ord="2">samples lost</EnumVal>
   <EnumVal ord="3">bad quality</EnumVal>
   <EnumVal ord="4">wrong channel count</EnumVal>
   <EnumVal ord="5">wrong conf rev</EnumVal>
   <EnumVal ord="6">wrong sample rate</EnumVal>
   <EnumVal ord="7">simulated</EnumVal>
   <EnumVal ord="8">voltages missing</EnumVal>
   <EnumVal ord="9">not synchronised</EnumVal>
   <EnumVal ord="10">frequency out of range</EnumVal>
   <EnumVal ord="11">test quality</EnumVal>
   <EnumVal ord="12">wild sample</EnumVal>
   <EnumVal ord="13">frozen</EnumVal>
   <EnumVal ord="14">wrong source</EnumVal>
   <EnumVal ord="15">second publisher</EnumVal>
   <EnumVal ord="16">counter jumped</EnumVal>
  </EnumType>
  <EnumType id="baynode_GooseCauseKind_46c0c02a">
   <EnumVal ord="0">no frames</EnumVal>
   <EnumVal ord="1">none</EnumVal>
   <EnumVal ord="2">expired</EnumVal>
   <EnumVal ord="3">needs commissioning</EnumVal>
   <EnumVal ord="4">wrong conf rev</EnumVal>
   <EnumVal ord="5">data set changed</EnumVal>
   <EnumVal ord="6">wrong member type</EnumVal>
   <EnumVal ord="7">member missing</EnumVal>
   <EnumVal ord="8">change without st num</EnumVal>
   <EnumVal ord="9">simulated</EnumVal>
   <EnumVal ord="10">wrong source</EnumVal>
  </EnumType>
  <EnumType id="baynode_FaultDirectionKind_9cb28afb">
   <EnumVal ord="0">unknown</EnumVal>
   <EnumVal ord="1">forward</EnumVal>
   <EnumVal ord="2">backward</EnumVal>
   <EnumVal ord="3">both</EnumVal>
  </EnumType>
  <EnumType id="baynode_PhaseFaultDirectionKind_4ff2e0db">
   <EnumVal ord="0">unknown</EnumVal>
   <EnumVal ord="1">forward</EnumVal>
   <EnumVal ord="2">backward</EnumVal>
  </EnumType>
  <EnumType id="baynode_FaultLoopKind_11bb83fc">
   <EnumVal ord="1">PhaseAtoGround</EnumVal>
   <EnumVal ord="2">PhaseBtoGround</EnumVal>
   <EnumVal ord="3">PhaseCtoGround</EnumVal>
   <EnumVal ord="4">PhaseAtoB</EnumVal>
   <EnumVal ord="5">PhaseBtoC</EnumVal>
   <EnumVal ord="6">PhaseCtoA</EnumVal>
   <EnumVal ord="7">Others</EnumVal>
  </EnumType>
  <EnumType id="baynode_AutoReclosingKind_4da4d9df">
   <EnumVal ord="1">Ready</EnumVal>
   <EnumVal ord="2">InProgress</EnumVal>
   <EnumVal ord="3">Successful</EnumVal>
   <EnumVal ord="5">TripFromProtection</EnumVal>
   <EnumVal ord="7">WaitToComplete</EnumVal>
   <EnumVal ord="8">CBclosed</EnumVal>
   <EnumVal ord="10">Unsuccessful</EnumVal>
   <EnumVal ord="11">Aborted</EnumVal>
   <EnumVal ord="12">NotReady</EnumVal>
  </EnumType>
  <EnumType id="baynode_TripBehaviourKind_ffceef4f">
   <EnumVal ord="1">Single Pole Tripping</EnumVal>
   <EnumVal ord="3">Three Pole Tripping</EnumVal>
  </EnumType>
  <EnumType id="baynode_SequenceKind_58c67b20">
   <EnumVal ord="0">pos-neg-zero</EnumVal>
   <EnumVal ord="1">dir-quad-zero</EnumVal>
  </EnumType>
  <EnumType id="unit_Beh">
   <EnumVal ord="1">on</EnumVal>
   <EnumVal ord="2">blocked</EnumVal>
   <EnumVal ord="3">test</EnumVal>
   <EnumVal ord="4">test/blocked</EnumVal>
   <EnumVal ord="5">off</EnumVal>
  </EnumType>
 </DataTypeTemplates>
</SCL>
