<?xml version="1.0" encoding="utf-8"?>
<XTbML>
  <ContentClassification>
    <ContentType tc="4">Insured Lives Mortality</ContentType>
    <TableName>Made-up table – Male</TableName>
  </ContentClassification>
  <Table>
    <MetaData>
      <ScalingFactor>0</ScalingFactor>
      <TableDescription>Select</TableDescription>
      <AxisDef id="Duration"><AxisName>Duration</AxisName><MinScaleValue>1</MinScaleValue><MaxScaleValue>2</MaxScaleValue><Increment>1</Increment></AxisDef>
      <AxisDef id="Age"><AxisName>Age</AxisName><MinScaleValue>40</MinScaleValue><MaxScaleValue>45</MaxScaleValue><Increment>5</Increment></AxisDef>
    </MetaData>
    <Values>
      <Axis t="1"><Axis><Y t="40"></Y><Y t="45">9E-04</Y></Axis></Axis>
      <Axis t="2"><Axis><Y t="40">0.0011</Y><Y t="45"> 1.25e-3 </Y></Axis></Axis>
    </Values>
  </Table>
  <Table>
    <MetaData>
      <ScalingFactor>0</ScalingFactor>
      <TableDescription>Ultimate</TableDescription>
      <AxisDef id="Age"><AxisName>Age</AxisName><MinScaleValue>42</MinScaleValue><MaxScaleValue>44</MaxScaleValue><Increment>1</Increment></AxisDef>
    </MetaData>
    <Values>
      <Axis><Y t="42">0.0015</Y><Y t="43">0.0016</Y><Y t="44">0.0018</Y></Axis>
    </Values>
  </Table>
</XTbML>
