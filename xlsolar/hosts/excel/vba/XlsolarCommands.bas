Option Explicit

Public Sub XlsolarRibbon(control As IRibbonControl)
    XlsolarPress control.Tag
End Sub

' Saved workbooks call this by name, so it can never change.
Public Sub XlsolarPress(ByVal key As String)
    Dim failure As String
    failure = Send(key)
    If failure <> "" Then
        MsgBox "xlsolar could not run Python. Run ""xlsolar doctor"" in a terminal to find out why." & _
            vbLf & vbLf & failure, vbExclamation, "xlsolar"
    End If
End Sub

#If Mac Then

' Python runs in the background, because Excel cannot answer it while a macro is running.
Private Function Send(ByVal key As String) As String
    Dim bookName As String, answer As String
    On Error GoTo Failed
    If Not Application.ActiveWorkbook Is Nothing Then bookName = Application.ActiveWorkbook.Name
    answer = AppleScriptTask("xlsolar.applescript", "press", key & "|" & bookName)
    If answer <> "started" Then Send = "Python is no longer where it was installed."
    Exit Function
Failed:
    Send = "Error " & Err.Number & ": " & Err.Description
End Function

#Else

' Python restores Excel's settings itself. They are also kept here, in case it is killed.
Private Function Send(ByVal key As String) As String
    Dim server As Object, answer As String
    Dim alerts As Boolean, drawing As Boolean, listening As Boolean, calculating As Long
    alerts = Application.DisplayAlerts
    drawing = Application.ScreenUpdating
    listening = Application.EnableEvents
    If Not Application.ActiveWorkbook Is Nothing Then calculating = Application.Calculation

    On Error GoTo Failed
    ' Otherwise Excel complains that it is waiting while one of Python's dialogs is open.
    Application.DisplayAlerts = False
    Set server = XlsolarServer()
    answer = server.Str(server.Call(server.Module("xlsolar.hosts.excel.windows"), "press", _
        server.Tuple(key, Application)))
    Application.DisplayAlerts = alerts
    Exit Function
Failed:
    Send = "Error " & Err.Number & ": " & Err.Description
    Resume Restore
Restore:
    On Error Resume Next
    Application.DisplayAlerts = alerts
    Application.ScreenUpdating = drawing
    Application.EnableEvents = listening
    If calculating <> 0 Then Application.Calculation = calculating
End Function

#End If
