<?xml version="1.0" encoding="UTF-8"?>
<SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B" release="4">
 <Header id="line" toolID="baynode"/>
 <Substation name="West">
  <VoltageLevel name="W">
   <Voltage unit="V" multiplier="k">220</Voltage>
   <Bay name="W">
    <ConnectivityNode name="bar" pathName="West/W/W/bar"/>
   </Bay>
   <Bay name="Q1">
    <LNode iedName="BAY1" ldInst="PROT" lnClass="PIOC" lnInst="1"/>
    <LNode iedName="BAY1" ldInst="PROT" lnClass="PTOC" lnInst="1"/>
    <LNode iedName="BAY1" ldInst="PROT" lnClass="PDIS" lnInst="1"/>
    <LNode iedName="BAY1" ldInst="PROT" lnClass="PDIS" lnInst="2"/>
    <LNode iedName="BAY1" ldInst="PROT" lnClass="PDIS" lnInst="3"/>
    <LNode iedName="BAY1" ldInst="PROT" lnClass="PSCH" lnInst="1"/>
    <LNode iedName="BAY1" ldInst="PROT" lnClass="PTRC" lnInst="1"/>
    <LNode iedName="BAY1" ldInst="PROT" lnClass="RFLO" lnInst="1"/>
    <LNode iedName="BAY1" ldInst="PROT" lnClass="RDRE" lnInst="1"/>
    <LNode iedName="BAY1" ldInst="PROT" lnClass="MMXU" lnInst="1"/>
    <LNode iedName="BAY1" ldInst="PROT" lnClass="MSQI" lnInst="1"/>
    <LNode iedName="BAY1" ldInst="PROT" lnClass="TVTR" lnInst="1"/>
    <ConductingEquipment name="Q1" type="CBR">
     <LNode iedName="Q1" ldInst="CTRL" lnClass="XCBR" lnInst="1"/>
     <Terminal connectivityNode="West/W/W/bar" substationName="West" voltageLevelName="W" bayName="W" cNodeName="bar"/>
     <Terminal connectivityNode="West/W/Q1/inner" substationName="West" voltageLevelName="W" bayName="Q1" cNodeName="inner"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU01_CT" type="CTR">
     <Terminal connectivityNode="West/W/Q1/inner" substationName="West" voltageLevelName="W" bayName="Q1" cNodeName="inner"/>
     <Terminal connectivityNode="West/W/Q1/outer" substationName="West" voltageLevelName="W" bayName="Q1" cNodeName="outer"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU01_VT" type="VTR">
     <Terminal connectivityNode="West/W/Q1/outer" substationName="West" voltageLevelName="W" bayName="Q1" cNodeName="outer"/>
    </ConductingEquipment>
    <ConductingEquipment name="L1" type="IFL">
     <Terminal connectivityNode="West/W/Q1/outer" substationName="West" voltageLevelName="W" bayName="Q1" cNodeName="outer"/>
    </ConductingEquipment>
    <ConnectivityNode name="inner" pathName="West/W/Q1/inner"/>
    <ConnectivityNode name="outer" pathName="West/W/Q1/outer"/>
   </Bay>
  </VoltageLevel>
 </Substation>
 <Substation name="East">
  <VoltageLevel name="E">
   <Voltage unit="V" multiplier="k">220</Voltage>
   <Bay name="E">
    <ConnectivityNode name="bar" pathName="East/E/E/bar"/>
   </Bay>
   <Bay name="Q2">
    <LNode iedName="BAY2" ldInst="PROT" lnClass="PIOC" lnInst="1"/>
    <LNode iedName="BAY2" ldInst="PROT" lnClass="PTOC" lnInst="1"/>
    <LNode iedName="BAY2" ldInst="PROT" lnClass="PDIS" lnInst="1"/>
    <LNode iedName="BAY2" ldInst="PROT" lnClass="PDIS" lnInst="2"/>
    <LNode iedName="BAY2" ldInst="PROT" lnClass="PDIS" lnInst="3"/>
    <LNode iedName="BAY2" ldInst="PROT" lnClass="PSCH" lnInst="1"/>
    <LNode iedName="BAY2" ldInst="PROT" lnClass="PTRC" lnInst="1"/>
    <LNode iedName="BAY2" ldInst="PROT" lnClass="RFLO" lnInst="1"/>
    <LNode iedName="BAY2" ldInst="PROT" lnClass="RDRE" lnInst="1"/>
    <LNode iedName="BAY2" ldInst="PROT" lnClass="MMXU" lnInst="1"/>
    <LNode iedName="BAY2" ldInst="PROT" lnClass="MSQI" lnInst="1"/>
    <LNode iedName="BAY2" ldInst="PROT" lnClass="TVTR" lnInst="1"/>
    <ConductingEquipment name="Q2" type="CBR">
     <LNode iedName="Q2" ldInst="CTRL" lnClass="XCBR" lnInst="1"/>
     <Terminal connectivityNode="East/E/E/bar" substationName="East" voltageLevelName="E" bayName="E" cNodeName="bar"/>
     <Terminal connectivityNode="East/E/Q2/inner" substationName="East" voltageLevelName="E" bayName="Q2" cNodeName="inner"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU02_CT" type="CTR">
     <Terminal connectivityNode="East/E/Q2/inner" substationName="East" voltageLevelName="E" bayName="Q2" cNodeName="inner"/>
     <Terminal connectivityNode="East/E/Q2/outer" substationName="East" voltageLevelName="E" bayName="Q2" cNodeName="outer"/>
    </ConductingEquipment>
    <ConductingEquipment name="MU02_VT" type="VTR">
     <Terminal connectivityNode="East/E/Q2/outer" substationName="East" voltageLevelName="E" bayName="Q2" cNodeName="outer"/>
    </ConductingEquipment>
    <ConductingEquipment name="L1" type="IFL">
     <Terminal connectivityNode="East/E/Q2/outer" substationName="East" voltageLevelName="E" bayName="Q2" cNodeName="outer"/>
    </ConductingEquipment>
    <ConnectivityNode name="inner" pathName="East/E/Q2/inner"/>
    <ConnectivityNode name="outer" pathName="East/E/Q2/outer"/>
   </Bay>
  </VoltageLevel>
 </Substation>
 <Communication>
  <SubNetwork name="Bus" type="8-MMS">
   <ConnectedAP iedName="BAY1" apName="AP1">
    <GSE ldInst="PROT" cbName="trip">
     <Address><P type="MAC-Address">01-0C-CD-01-00-01</P><P type="APPID">8001</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
    <GSE ldInst="PROT" cbName="permit">
     <Address><P type="MAC-Address">01-0C-CD-01-00-02</P><P type="APPID">0002</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="BAY2" apName="AP1">
    <GSE ldInst="PROT" cbName="trip">
     <Address><P type="MAC-Address">01-0C-CD-01-00-03</P><P type="APPID">8003</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
    <GSE ldInst="PROT" cbName="permit">
     <Address><P type="MAC-Address">01-0C-CD-01-00-04</P><P type="APPID">0004</P><P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P></Address>
     <MinTime unit="s" multiplier="m">4</MinTime>
     <MaxTime unit="s" multiplier="m">1000</MaxTime>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="MU01" apName="AP1">
    <SMV ldInst="MU" cbName="MSVCB01">
     <Address><P type="MAC-Address">01-0C-CD-04-00-01</P><P type="APPID">4000</P></Address>
    </SMV>
   </ConnectedAP>
   <ConnectedAP iedName="MU02" apName="AP1">
    <SMV ldInst="MU" cbName="MSVCB01">
     <Address><P type="MAC-Address">01-0C-CD-04-00-02</P><P type="APPID">4000</P></Address>
    </SMV>
   </ConnectedAP>
   <ConnectedAP iedName="Q1" apName="AP1">
    <GSE ldInst="CTRL" cbName="state">
     <Address><P type="MAC-Address">01-0C-CD-01-00-05</P><P type="APPID">0005</P></Address>
    </GSE>
   </ConnectedAP>
   <ConnectedAP iedName="Q2" apName="AP1">
    <GSE ldInst="CTRL" cbName="state">
     <Address><P type="MAC-Address">01-0C-CD-01-00-06</P><P type="APPID">0006</P></Address>
    </GSE>
   </ConnectedAP>
  </SubNetwork>
 </Communication>
 <IED name="BAY1" manufacturer="baynode" type="baynode" configVersion="0.1.0" originalSclVersion="2007" originalSclRevision="B" originalSclRelease="4">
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
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="general" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="phsA" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="phsB" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="phsC" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="q" fc="ST"/>
      </DataSet>
      <DataSet name="permit">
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
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltLoop" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltEnds" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltLeg" fc="ST"/>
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
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltDiskm" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltR" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltX" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="SrcA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="SrcR" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="SrcX" fc="MX"/>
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
      <ReportControl name="brcbStatus" datSet="AllStatus" confRev="973670" buffered="true" bufTime="0" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="true" bufOvfl="true"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <ReportControl name="urcbMeasurements" datSet="AllMeasurements" confRev="243240" buffered="false" bufTime="500" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="false" bufOvfl="false"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <DOI name="NamPlt"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI><DAI name="ldNs" valKind="RO"><Val>IEC 61850-7-4:2007B</Val></DAI><DAI name="configRev" valKind="RO"><Val>7bb85cbc</Val></DAI></DOI>
      <DOI name="ActSG"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <Inputs>
       <ExtRef intAddr="local.Ia" desc="Ia of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU01" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Ib" desc="Ib of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU01" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Ic" desc="Ic of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU01" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Va" desc="Va of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU01" ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Vb" desc="Vb of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU01" ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Vc" desc="Vc of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU01" ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="far.permit" desc="permit from far, boolean" pServT="GOOSE" iedName="BAY2" ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxPrm" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="permit"/>
       <ExtRef intAddr="far.permit.q" desc="Quality of permit from far" pServT="GOOSE" pDA="q" iedName="BAY2" ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxPrm" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="permit"/>
      </Inputs>
      <GSEControl name="trip" datSet="trip" confRev="1" appID="BAY1PROT/LLN0$GO$trip">
       <IEDName>Q1</IEDName>
      </GSEControl>
      <GSEControl name="permit" datSet="permit" confRev="1" appID="BAY1PROT/LLN0$GO$permit">
       <IEDName>BAY2</IEDName>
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
     <LN lnClass="LGOS" inst="1" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.far">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>BAY2PROT/LLN0.permit</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="1" lnType="baynode_GGIO_c21f1339" desc="Signals from goose.in.far">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="Ind1" desc="far.permit"><DAI name="d" valKind="RO"><Val>far.permit</Val></DAI></DOI>
     </LN>
     <LN lnClass="PIOC" inst="1" lnType="baynode_PIOC_9348141e" desc="Instantaneous overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">12000</Val></DAI></SDI></DOI>
     </LN>
     <LN lnClass="PTOC" inst="1" lnType="baynode_PTOC_b9009610" desc="Time overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">2000</Val></DAI></SDI></DOI>
      <DOI name="TmMult"><SDI name="setMag"><DAI name="f"><Val sGroup="1">0.1</Val></DAI></SDI></DOI>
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
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">1000</Val></DAI></DOI>
     </LN>
     <LN lnClass="PSCH" inst="1" lnType="baynode_PSCH_da49c35c" desc="Pilot scheme">
      <DOI name="TxPrmMul"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ChLiv"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTRC" inst="1" lnType="baynode_PTRC_3db71487" desc="Trip logic">
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TrPlsTmms"><DAI name="setVal"><Val sGroup="1">150</Val></DAI></DOI>
     </LN>
     <LN lnClass="RFLO" inst="1" lnType="baynode_RFLO_af2748fc" desc="Fault locator">
      <DOI name="FltEnds"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="FltLeg"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SrcA"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SrcR"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SrcX"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="RDRE" inst="1" lnType="baynode_RDRE_07ef4ea4" desc="Disturbance recorder"/>
     <LN lnClass="MMXU" inst="1" lnType="baynode_MMXU_47117929" desc="Measurements"/>
     <LN lnClass="MSQI" inst="1" lnType="baynode_MSQI_fde832fd" desc="Sequence quantities"/>
     <LN lnClass="TVTR" inst="1" lnType="baynode_TVTR_a1bec0c9" desc="Loss of potential">
      <DOI name="VRtg"><SDI name="setMag"><DAI name="f" valKind="RO"><Val>127017.1</Val></DAI></SDI></DOI>
      <DOI name="HzRtg"><SDI name="setMag"><DAI name="f" valKind="RO"><Val>50.0</Val></DAI></SDI></DOI>
      <DOI name="FuStr"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="BAY2" manufacturer="baynode" type="baynode" configVersion="0.1.0" originalSclVersion="2007" originalSclRevision="B" originalSclRelease="4">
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
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="general" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="phsA" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="phsB" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="phsC" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="q" fc="ST"/>
      </DataSet>
      <DataSet name="permit">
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
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Blk" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Str" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Op" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Lockout" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="Mod" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="Beh" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltLoop" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltEnds" fc="ST"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltLeg" fc="ST"/>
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
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltDiskm" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltR" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="FltX" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="SrcA" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="SrcR" fc="MX"/>
       <FCDA ldInst="PROT" lnClass="RFLO" lnInst="1" doName="SrcX" fc="MX"/>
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
      <ReportControl name="brcbStatus" datSet="AllStatus" confRev="973670" buffered="true" bufTime="0" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="true" bufOvfl="true"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <ReportControl name="urcbMeasurements" datSet="AllMeasurements" confRev="243240" buffered="false" bufTime="500" intgPd="10000">
       <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
       <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" configRef="true" entryID="false" bufOvfl="false"/>
       <RptEnabled max="12"/>
      </ReportControl>
      <DOI name="NamPlt"><DAI name="vendor" valKind="RO"><Val>baynode</Val></DAI><DAI name="swRev" valKind="RO"><Val>0.1.0</Val></DAI><DAI name="ldNs" valKind="RO"><Val>IEC 61850-7-4:2007B</Val></DAI><DAI name="configRev" valKind="RO"><Val>498310d5</Val></DAI></DOI>
      <DOI name="ActSG"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <Inputs>
       <ExtRef intAddr="local.Ia" desc="Ia of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU02" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Ib" desc="Ib of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU02" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Ic" desc="Ic of sv.local" pServT="SMV" pLN="TCTR" pDO="AmpSv" pDA="instMag.i" iedName="MU02" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Va" desc="Va of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU02" ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Vb" desc="Vb of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU02" ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="local.Vc" desc="Vc of sv.local" pServT="SMV" pLN="TVTR" pDO="VolSv" pDA="instMag.i" iedName="MU02" ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" daName="instMag.i" serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="MSVCB01"/>
       <ExtRef intAddr="far.permit" desc="permit from far, boolean" pServT="GOOSE" iedName="BAY1" ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxPrm" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="permit"/>
       <ExtRef intAddr="far.permit.q" desc="Quality of permit from far" pServT="GOOSE" pDA="q" iedName="BAY1" ldInst="PROT" lnClass="PSCH" lnInst="1" doName="TxPrm" daName="q" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="permit"/>
      </Inputs>
      <GSEControl name="trip" datSet="trip" confRev="1" appID="BAY2PROT/LLN0$GO$trip">
       <IEDName>Q2</IEDName>
      </GSEControl>
      <GSEControl name="permit" datSet="permit" confRev="1" appID="BAY2PROT/LLN0$GO$permit">
       <IEDName>BAY1</IEDName>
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
     <LN lnClass="LGOS" inst="1" lnType="baynode_LGOS_a19b77b5" desc="Supervision of goose.in.far">
      <DOI name="GoCBRef"><DAI name="setSrcRef" valKind="RO"><Val>BAY1PROT/LLN0.permit</Val></DAI></DOI>
      <DOI name="Cause"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="GGIO" inst="1" lnType="baynode_GGIO_c21f1339" desc="Signals from goose.in.far">
      <DOI name="Mod" desc="Mode"><DAI name="d" valKind="RO"><Val>Mode</Val></DAI></DOI>
      <DOI name="Beh" desc="Behaviour"><DAI name="d" valKind="RO"><Val>Behaviour</Val></DAI></DOI>
      <DOI name="Ind1" desc="far.permit"><DAI name="d" valKind="RO"><Val>far.permit</Val></DAI></DOI>
     </LN>
     <LN lnClass="PIOC" inst="1" lnType="baynode_PIOC_9348141e" desc="Instantaneous overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">12000</Val></DAI></SDI></DOI>
     </LN>
     <LN lnClass="PTOC" inst="1" lnType="baynode_PTOC_b9009610" desc="Time overcurrent">
      <DOI name="StrVal"><SDI name="setMag"><DAI name="f"><Val sGroup="1">2000</Val></DAI></SDI></DOI>
      <DOI name="TmMult"><SDI name="setMag"><DAI name="f"><Val sGroup="1">0.1</Val></DAI></SDI></DOI>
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
      <DOI name="OpDlTmms"><DAI name="setVal"><Val sGroup="1">1000</Val></DAI></DOI>
     </LN>
     <LN lnClass="PSCH" inst="1" lnType="baynode_PSCH_da49c35c" desc="Pilot scheme">
      <DOI name="TxPrmMul"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="ChLiv"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="PTRC" inst="1" lnType="baynode_PTRC_3db71487" desc="Trip logic">
      <DOI name="Lockout"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="TrPlsTmms"><DAI name="setVal"><Val sGroup="1">150</Val></DAI></DOI>
     </LN>
     <LN lnClass="RFLO" inst="1" lnType="baynode_RFLO_af2748fc" desc="Fault locator">
      <DOI name="FltEnds"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="FltLeg"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SrcA"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SrcR"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
      <DOI name="SrcX"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
     <LN lnClass="RDRE" inst="1" lnType="baynode_RDRE_07ef4ea4" desc="Disturbance recorder"/>
     <LN lnClass="MMXU" inst="1" lnType="baynode_MMXU_47117929" desc="Measurements"/>
     <LN lnClass="MSQI" inst="1" lnType="baynode_MSQI_fde832fd" desc="Sequence quantities"/>
     <LN lnClass="TVTR" inst="1" lnType="baynode_TVTR_a1bec0c9" desc="Loss of potential">
      <DOI name="VRtg"><SDI name="setMag"><DAI name="f" valKind="RO"><Val>127017.1</Val></DAI></SDI></DOI>
      <DOI name="HzRtg"><SDI name="setMag"><DAI name="f" valKind="RO"><Val>50.0</Val></DAI></SDI></DOI>
      <DOI name="FuStr"><DAI name="dataNs" valKind="RO"><Val>baynode:2026A</Val></DAI></DOI>
     </LN>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="MU01" type="merging unit">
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
      <SampledValueControl name="MSVCB01" datSet="PhsMeas1" smvID="MU01" smpRate="80" nofASDU="1" confRev="1">
       <IEDName>BAY1</IEDName>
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
 <IED name="MU02" type="merging unit">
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
      <SampledValueControl name="MSVCB01" datSet="PhsMeas1" smvID="MU02" smpRate="80" nofASDU="1" confRev="1">
       <IEDName>BAY2</IEDName>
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
 <IED name="Q1" type="breaker unit">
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
       <ExtRef intAddr="trip1" pServT="GOOSE" iedName="BAY1" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip2" pServT="GOOSE" iedName="BAY1" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="phsA" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip3" pServT="GOOSE" iedName="BAY1" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="phsB" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip4" pServT="GOOSE" iedName="BAY1" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="phsC" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
      </Inputs>
      <GSEControl name="state" datSet="state" confRev="1" appID="Q1CTRL/LLN0$GO$state"/>
     </LN0>
     <LN lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="A" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="B" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="C" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
    </LDevice>
   </Server>
  </AccessPoint>
 </IED>
 <IED name="Q2" type="breaker unit">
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
       <ExtRef intAddr="trip1" pServT="GOOSE" iedName="BAY2" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="general" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip2" pServT="GOOSE" iedName="BAY2" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="phsA" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip3" pServT="GOOSE" iedName="BAY2" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="phsB" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
       <ExtRef intAddr="trip4" pServT="GOOSE" iedName="BAY2" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="phsC" serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="trip"/>
      </Inputs>
      <GSEControl name="state" datSet="state" confRev="1" appID="Q2CTRL/LLN0$GO$state"/>
     </LN0>
     <LN lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="A" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="B" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
     <LN prefix="C" lnClass="XCBR" inst="1" lnType="unit_XCBR_Pos"/>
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
  <LNodeType id="baynode_GGIO_c21f1339" lnClass="GGIO">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Ind1" type="baynode_SPS_5ef9f778"/>
  </LNodeType>
  <LNodeType id="baynode_PIOC_9348141e" lnClass="PIOC">
   <DO name="Mod" type="baynode_ENC_05b3d536"/>
   <DO name="Beh" type="baynode_ENS_8c72b63f"/>
   <DO name="Blk" type="baynode_SPS_5ef9f778"/>
   <DO name="Str" type="baynode_ACD_568e5345"/>
   <DO name="Op" type="baynode_ACT_e30694d1"/>
   <DO name="StrVal" type="baynode_ASG_d13c3cfe"/>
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
  <DOType id="baynode_ASG_d13c3cfe" cdc="ASG">
   <DA name="setMag" bType="Struct" type="baynode_setMag_fa95cae2" fc="SE"/>
   <DA name="d" bType="VisString255" fc="DC"/>
  </DOType>
  <DOType id="baynode_ING_dee0cc54" cdc="ING">
   <DA name="setVal" bType="INT32" fc="SE"/>
   <DA name="d" bType="VisString255" fc="DC"/>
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
  <DOType id="baynode_SPS_c08d2b0e" cdc="SPS">
   <DA name="stVal" bType="BOOLEAN" fc="ST" dchg="true"/>
   <DA name="q" bType="Quality" fc="ST" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="ST"/>
   <DA name="d" bType="VisString255" fc="DC"/>
   <DA name="dataNs" bType="VisString255" fc="EX"/>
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
  <DOType id="baynode_CMV_bea08936" cdc="CMV">
   <DA name="cVal" bType="Struct" type="baynode_cVal_2ca72c9b" fc="MX" dchg="true"/>
   <DA name="q" bType="Quality" fc="MX" qchg="true"/>
   <DA name="t" bType="Timestamp" fc="MX"/>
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
  <DAType id="baynode_setMag_fa95cae2">
   <BDA name="f" bType="FLOAT32"/>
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
  <DAType id="unit_instMag">
   <BDA name="i" bType="INT32"/>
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
