Option Explicit
Option Private Module

Private helpRegistered As Boolean

' Every defined name in one call; from Python each would take several.
Public Function XlsolarNames(ByVal bookName As String) As String
    Dim defined As Object, listing As String
    For Each defined In Application.Workbooks(bookName).Names
        listing = listing & defined.Name & " " & Replace(defined.RefersTo, vbLf, " ") & vbLf
    Next defined
    XlsolarNames = listing & "End of names"
End Function

Public Sub XlsolarClearStatus()
    On Error Resume Next
    If Left(CStr(Application.StatusBar), 8) = "xlsolar:" Then Application.StatusBar = False
End Sub

' MacroOptions needs a visible workbook, so this waits for the first one. If Excel still
' refuses because the add-in is hidden, the add-in is shown for a moment.
Public Sub XlsolarRegisterHelp()
#If Mac Then
#Else
    Dim drawing As Boolean, listening As Boolean
    If helpRegistered Then Exit Sub
    helpRegistered = True
    On Error Resume Next
    If Not Described() Then
        drawing = Application.ScreenUpdating
        listening = Application.EnableEvents
        Application.ScreenUpdating = False
        Application.EnableEvents = False
        ThisWorkbook.IsAddin = False
        Described
        ThisWorkbook.IsAddin = True
        Application.EnableEvents = listening
        Application.ScreenUpdating = drawing
    End If
    ThisWorkbook.Saved = True
#End If
End Sub

Private Function Described() As Boolean
    On Error GoTo Failed
    XlsolarDescribeAll
    Described = True
Failed:
End Function

Public Sub XlsolarDescribe(ByVal functionName As String, ByVal heading As String, ByVal summary As String, _
        Optional ByVal notes As Variant)
#If Mac Then
#Else
    Application.MacroOptions Macro:="'" & ThisWorkbook.Name & "'!" & functionName, _
        Description:=summary, Category:=heading, ArgumentDescriptions:=notes
#End If
End Sub
