Option Explicit
Option Private Module

#If Mac Then

' xlwings has no worksheet functions on macOS.
Public Function XlsolarCall(ByVal functionName As String, ByVal arguments As Variant) As Variant
    XlsolarCall = CVErr(xlErrNA)
End Function

#Else

Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr

Private libraryLoaded As Boolean
Private failedAt As Date

' xlwings declares its DLL by bare name, which finds a DLL that is already loaded.
Public Sub XlsolarLoadLibrary(ByVal fileName As String)
    Dim fullName As String
    If libraryLoaded Then Exit Sub
    fullName = XlsolarLibraryFolder() & "\" & fileName
    If LoadLibraryW(StrPtr(fullName)) = 0 Then Err.Raise 1000, "xlsolar", fullName & " could not be loaded."
    libraryLoaded = True
End Sub

' Starts Python unless it is running. An error leaves failedAt set.
Public Function XlsolarServer() As Object
    On Error GoTo Failed
    Set XlsolarServer = XLPy()
    failedAt = 0
    Exit Function
Failed:
    failedAt = Now
    Err.Raise 1000, "xlsolar", Err.Description
End Function

Public Function XlsolarCall(ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim server As Object
    XlsolarCall = CVErr(xlErrNA)
    ' A Python that will not start must not be tried afresh for each of a thousand cells.
    If Abs(Now - failedAt) < 30# / 86400# Then Exit Function
    On Error GoTo Failed
    Set server = XlsolarServer()
    ' No workbook is passed, or xlwings would look in it for code to run.
    XlsolarCall = Unpacked(server.CallUDF("xlsolar.hosts.excel.udfs", functionName, Plain(arguments)))
Failed:
End Function

' Ranges become their Value2, since Value rounds cells that are formatted as currency.
Private Function Plain(ByRef arguments As Variant) As Variant
    Dim values() As Variant, position As Long
    If UBound(arguments) < 0 Then
        Plain = arguments
        Exit Function
    End If
    ReDim values(0 To UBound(arguments))
    For position = 0 To UBound(arguments)
        If Not IsObject(arguments(position)) Then
            values(position) = arguments(position)
        ElseIf arguments(position).Areas.Count = 1 Then
            values(position) = arguments(position).Value2
        Else
            values(position) = CVErr(xlErrValue)
        End If
    Next position
    Plain = values
End Function

' Python's answer is the height, the width, and then the cells row by row.
Private Function Unpacked(ByVal answer As Variant) As Variant
    Dim grid() As Variant, rowCount As Long, columnCount As Long, down As Long, across As Long
    rowCount = answer(0)
    columnCount = answer(1)
    If rowCount = 1 And columnCount = 1 Then
        Unpacked = CellValue(answer(2))
        Exit Function
    End If
    ReDim grid(1 To rowCount, 1 To columnCount)
    For down = 1 To rowCount
        For across = 1 To columnCount
            grid(down, across) = CellValue(answer(1 + (down - 1) * columnCount + across))
        Next across
    Next down
    Unpacked = grid
End Function

' Text comes behind a "T", and an error's number behind an "E".
Private Function CellValue(ByVal packed As Variant) As Variant
    If VarType(packed) <> vbString Then
        CellValue = packed
    ElseIf Left(packed, 1) = "E" Then
        CellValue = CVErr(CLng(Mid(packed, 2)))
    Else
        CellValue = Mid(packed, 2)
    End If
End Function

#End If
