Option Explicit

Private WithEvents host As Application

Private Sub Workbook_Open()
    Set host = Application
    If Not Application.ActiveWorkbook Is Nothing Then XlsolarRegisterHelp
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    XlsolarClearStatus
    XlsolarRegisterHelp
End Sub

Private Sub host_SheetChange(ByVal Sh As Object, ByVal Target As Range)
    XlsolarClearStatus
End Sub
