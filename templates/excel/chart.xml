{{/* A DrawingML chart (ECMA-376, part 1, 21.2). Elements keep the schema's order. Line breaks and indents are dropped. */}}

{{define "fill"}}{{if .}}<a:solidFill><a:srgbClr val="{{.}}"/></a:solidFill>{{else}}<a:noFill/>{{end}}{{end}}
{{define "ink"}}{{template "fill" "404040"}}<a:latin typeface="{{text typeface}}"/>{{end}}
{{define "font"}}<a:lstStyle/><a:p><a:pPr><a:defRPr sz="900" b="0">{{template "ink"}}</a:defRPr></a:pPr><a:endParaRPr/></a:p>{{end}}
{{define "words"}}<a:lstStyle/><a:p><a:r><a:rPr sz="900" b="0">{{template "ink"}}</a:rPr><a:t>{{text .}}</a:t></a:r></a:p>{{end}}

{{define "level title"}}
  {{if .}}<c:title><c:tx><c:rich><a:bodyPr rot="0" vert="horz"/>{{template "words" .}}</c:rich></c:tx><c:overlay val="0"/></c:title>{{end}}
{{end}}
{{define "upright title"}}
  {{if .}}<c:title><c:tx><c:rich><a:bodyPr rot="-5400000" vert="horz"/>{{template "words" .}}</c:rich></c:tx><c:overlay val="0"/></c:title>{{end}}
{{end}}

{{define "texts"}}<c:strRef><c:f>{{text .Reference}}</c:f><c:strCache>{{points .}}</c:strCache></c:strRef>{{end}}
{{define "numbers"}}<c:numRef><c:f>{{text .Reference}}</c:f><c:numCache><c:formatCode>General</c:formatCode>{{points .}}</c:numCache></c:numRef>{{end}}
{{define "name"}}<c:idx val="{{.Index}}"/><c:order val="{{.Index}}"/><c:tx>{{template "texts" .Name}}</c:tx>{{end}}
{{define "data"}}
  <c:cat>{{if .Along.HasText}}{{template "texts" .Along}}{{else}}{{template "numbers" .Along}}{{end}}</c:cat>
  <c:val>{{template "numbers" .Values}}</c:val>
{{end}}
{{define "solid"}}<c:spPr>{{template "fill" .}}<a:ln><a:noFill/></a:ln></c:spPr>{{end}}
{{define "marker"}}
  <c:marker>
    <c:symbol val="{{.Symbol}}"/><c:size val="{{.Size}}"/>
    <c:spPr>{{template "fill" .Colour}}<a:ln w="6350">{{template "fill" .Colour}}</a:ln></c:spPr>
  </c:marker>
{{end}}
{{define "no other label"}}
  <c:showCatName val="0"/><c:showSerName val="0"/><c:showPercent val="0"/><c:showBubbleSize val="0"/>
{{end}}

{{define "stroke"}}
  <c:spPr>
    {{if .Line}}
      <a:ln w="{{if .Dashed}}19050{{else}}25400{{end}}" cap="flat">{{template "fill" .Colour}}{{if .Dashed}}<a:prstDash val="dash"/>{{end}}<a:round/></a:ln>
    {{else}}
      <a:ln w="19050"><a:noFill/></a:ln>
    {{end}}
  </c:spPr>
  {{if .Marked}}{{template "marker" .}}{{else}}<c:marker><c:symbol val="none"/></c:marker>{{end}}
  {{range .Alone}}<c:dPt><c:idx val="{{.}}"/>{{template "marker" $}}<c:bubble3D val="0"/></c:dPt>{{end}}
  {{if .Labels}}
    <c:dLbls>
      {{range .Labels}}
        <c:dLbl>
          <c:idx val="{{.Index}}"/>
          <c:tx><c:rich><a:bodyPr rot="{{if $.Upright}}-5400000{{else}}0{{end}}" vert="horz" wrap="none"/>{{template "words" .Text}}</c:rich></c:tx>
          {{template "solid" "FFFFFF"}}
          <c:dLblPos val="t"/><c:showLegendKey val="0"/><c:showVal val="1"/>{{template "no other label"}}
        </c:dLbl>
      {{end}}
      <c:txPr><a:bodyPr rot="{{if .Upright}}-5400000{{else}}0{{end}}" vert="horz"/>{{template "font"}}</c:txPr>
      <c:showLegendKey val="0"/><c:showVal val="0"/>{{template "no other label"}}
    </c:dLbls>
  {{end}}
{{end}}

{{define "lines"}}
  <c:grouping val="standard"/><c:varyColors val="0"/>
  {{range .}}<c:ser>{{template "name" .}}{{template "stroke" .}}{{template "data" .}}<c:smooth val="0"/></c:ser>{{end}}
  <c:marker val="1"/>
{{end}}

{{define "scale"}}
  <c:scaling><c:orientation val="minMax"/><c:max val="{{.Max}}"/><c:min val="{{.Min}}"/></c:scaling><c:delete val="0"/>
{{end}}
{{define "grid"}}<c:majorGridlines><c:spPr><a:ln w="6350">{{template "fill" "E0E0E0"}}</a:ln></c:spPr></c:majorGridlines>{{end}}
{{define "ticks"}}
  <c:numFmt formatCode="{{text .Format}}" sourceLinked="0"/><c:majorTickMark val="none"/><c:minorTickMark val="none"/>
{{end}}
{{define "no axis line"}}<c:spPr><a:ln><a:noFill/></a:ln></c:spPr>{{end}}
{{define "axis line"}}<c:spPr><a:ln w="9525">{{template "fill" "808080"}}</a:ln></c:spPr>{{end}}
{{define "category start"}}{{if .Counted}}<c:dateAx>{{else}}<c:catAx>{{end}}{{end}}
{{define "category end"}}
  <c:crosses val="autoZero"/><c:auto val="0"/>
  {{if .Counted}}
    <c:lblOffset val="100"/><c:baseTimeUnit val="days"/><c:majorUnit val="{{.Skip}}"/><c:majorTimeUnit val="days"/></c:dateAx>
  {{else}}
    <c:lblAlgn val="ctr"/><c:lblOffset val="100"/><c:tickLblSkip val="{{.Skip}}"/><c:noMultiLvlLbl val="1"/></c:catAx>
  {{end}}
{{end}}

<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<c:chartSpace xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart" xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main">
  <c:date1904 val="0"/><c:lang val="{{.Language}}"/><c:roundedCorners val="0"/>
  <c:chart>
    {{if .Title}}
      <c:title>
        <c:tx><c:rich><a:bodyPr/><a:lstStyle/><a:p><a:r><a:rPr sz="1000" b="1">{{template "ink"}}</a:rPr><a:t>{{text .Title}}</a:t></a:r></a:p></c:rich></c:tx>
        <c:overlay val="0"/>
      </c:title>
    {{end}}
    <c:autoTitleDeleted val="{{if .Title}}0{{else}}1{{end}}"/>
    <c:plotArea>
      <c:layout/>
      {{if .Areas}}
        <c:areaChart>
          <c:grouping val="stacked"/><c:varyColors val="0"/>
          {{range .Areas}}
            <c:ser>
              {{template "name" .}}
              <c:spPr>
                {{if .Colour}}<a:solidFill><a:srgbClr val="{{.Colour}}"><a:alpha val="{{.Opacity}}000"/></a:srgbClr></a:solidFill>{{else}}<a:noFill/>{{end}}
                <a:ln><a:noFill/></a:ln>
              </c:spPr>
              {{template "data" .}}
            </c:ser>
          {{end}}
          <c:axId val="1"/><c:axId val="2"/>
        </c:areaChart>
      {{end}}
      {{if .Bars}}
        <c:barChart>
          <c:barDir val="{{if .Sideways}}bar{{else}}col{{end}}"/>
          <c:grouping val="{{if .Stacked}}stacked{{else}}clustered{{end}}"/><c:varyColors val="0"/>
          {{range .Bars}}
            <c:ser>
              {{template "name" .}}{{template "solid" .Colour}}<c:invertIfNegative val="0"/>
              {{range .Coloured}}<c:dPt><c:idx val="{{.Index}}"/><c:invertIfNegative val="0"/><c:bubble3D val="0"/>{{template "solid" .Text}}</c:dPt>{{end}}
              {{template "data" .}}
            </c:ser>
          {{end}}
          <c:gapWidth val="{{.Gap}}"/><c:overlap val="{{.Overlap}}"/>
          <c:axId val="1"/><c:axId val="2"/>
        </c:barChart>
      {{end}}
      {{if or .Lines (not (or .Areas .Bars .Scatter))}}
        <c:lineChart>{{template "lines" .Lines}}<c:axId val="1"/><c:axId val="2"/></c:lineChart>
      {{end}}
      {{if .Secondary}}
        <c:lineChart>{{template "lines" .Secondary}}<c:axId val="3"/><c:axId val="4"/></c:lineChart>
      {{end}}
      {{if .Scatter}}
        <c:scatterChart>
          <c:scatterStyle val="lineMarker"/><c:varyColors val="0"/>
          {{range .Scatter}}
            <c:ser>
              {{template "name" .}}{{template "stroke" .}}
              <c:xVal>{{template "numbers" .Along}}</c:xVal><c:yVal>{{template "numbers" .Values}}</c:yVal><c:smooth val="0"/>
            </c:ser>
          {{end}}
          <c:axId val="1"/><c:axId val="2"/>
        </c:scatterChart>
        <c:valAx>
          <c:axId val="1"/>{{template "scale" .X}}<c:axPos val="b"/>{{template "level title" .X.Title}}{{template "ticks" .X}}
          <c:tickLblPos val="low"/>{{template "axis line"}}<c:txPr><a:bodyPr/>{{template "font"}}</c:txPr>
          <c:crossAx val="2"/><c:crosses val="autoZero"/><c:crossBetween val="midCat"/><c:majorUnit val="{{.X.Step}}"/>
        </c:valAx>
      {{else}}
        {{template "category start" .Categories}}
          <c:axId val="1"/>
          <c:scaling><c:orientation val="{{if .Sideways}}maxMin{{else}}minMax{{end}}"/></c:scaling><c:delete val="0"/>
          {{if .Sideways}}
            <c:axPos val="l"/>{{template "upright title" .Categories.Title}}
          {{else}}
            <c:axPos val="b"/>{{template "level title" .Categories.Title}}
          {{end}}
          <c:numFmt formatCode="0" sourceLinked="0"/>
          <c:majorTickMark val="{{if and .Categories.Counted .Areas (not .Bars)}}out{{else}}none{{end}}"/><c:minorTickMark val="none"/>
          <c:tickLblPos val="low"/>{{template "axis line"}}
          <c:txPr><a:bodyPr rot="{{.Categories.Rotation}}" vert="horz"/>{{template "font"}}</c:txPr>
          <c:crossAx val="2"/>{{template "category end" .Categories}}
      {{end}}
      <c:valAx>
        <c:axId val="2"/>{{template "scale" .Y}}
        {{if .Sideways}}
          <c:axPos val="b"/>{{template "grid"}}{{template "level title" .Y.Title}}
        {{else}}
          <c:axPos val="l"/>{{template "grid"}}{{template "upright title" .Y.Title}}
        {{end}}
        {{template "ticks" .Y}}<c:tickLblPos val="{{if .Scatter}}low{{else}}nextTo{{end}}"/>
        {{template "no axis line"}}<c:txPr><a:bodyPr/>{{template "font"}}</c:txPr>
        <c:crossAx val="1"/><c:crosses val="{{if .Sideways}}max{{else}}autoZero{{end}}"/>
        <c:crossBetween val="{{if or .Scatter (and .Areas (not .Bars))}}midCat{{else}}between{{end}}"/><c:majorUnit val="{{.Y.Step}}"/>
      </c:valAx>
      {{if .Secondary}}
        {{template "category start" .Categories}}
          <c:axId val="3"/><c:scaling><c:orientation val="minMax"/></c:scaling><c:delete val="1"/><c:axPos val="b"/>
          <c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="nextTo"/>
          <c:crossAx val="4"/>{{template "category end" .Categories}}
        <c:valAx>
          <c:axId val="4"/>{{template "scale" .Y2}}<c:axPos val="r"/>{{template "upright title" .Y2.Title}}{{template "ticks" .Y2}}
          <c:tickLblPos val="nextTo"/>{{template "no axis line"}}<c:txPr><a:bodyPr/>{{template "font"}}</c:txPr>
          <c:crossAx val="3"/><c:crosses val="max"/>
          <c:crossBetween val="{{if and .Areas (not .Bars)}}midCat{{else}}between{{end}}"/><c:majorUnit val="{{.Y2.Step}}"/>
        </c:valAx>
      {{end}}
      <c:spPr><a:noFill/><a:ln><a:noFill/></a:ln></c:spPr>
    </c:plotArea>
    {{if .Legend}}
      <c:legend>
        <c:legendPos val="b"/>
        {{range .Unlisted}}<c:legendEntry><c:idx val="{{.}}"/><c:delete val="1"/></c:legendEntry>{{end}}
        <c:overlay val="0"/><c:txPr><a:bodyPr/>{{template "font"}}</c:txPr>
      </c:legend>
    {{end}}
    <c:plotVisOnly val="0"/><c:dispBlanksAs val="gap"/>
  </c:chart>
  {{template "solid" "FFFFFF"}}
  {{if .WorkbookLink}}
    <c:externalData xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" r:id="{{.WorkbookLink}}"><c:autoUpdate val="0"/></c:externalData>
  {{end}}
</c:chartSpace>
