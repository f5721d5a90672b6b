; Installs for the current user, so that no administrator is needed.
; build.py defines VERSION, APPLICATION, ICON and OUTPUT.
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
!include MUI2.nsh

!define PROGRAM "SEEMP Studio.exe"
!define FILE_TYPE "Software\Classes\SEEMPStudio.Project"
!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall\SEEMPStudio"

Name "SEEMP Studio"
OutFile "${OUTPUT}"
; The folder is fixed, so that uninstalling can never reach a folder of the user's own.
InstallDir "$LOCALAPPDATA\Programs\SEEMP Studio"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\${PROGRAM}"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Windows will not delete a running program, which is how one is noticed.
!macro RemoveProgram
  again:
  Delete "$INSTDIR\${PROGRAM}"
  IfFileExists "$INSTDIR\${PROGRAM}" 0 closed
  MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Save your work and close SEEMP Studio first." /SD IDCANCEL IDRETRY again
  Abort
  closed:
  Delete "$INSTDIR\seemp-studio.exe"
  RMDir /r "$INSTDIR\_internal"
!macroend

!macro RefreshFileTypes
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${APPLICATION}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\SEEMP Studio.lnk" "$INSTDIR\${PROGRAM}"

  WriteRegStr HKCU "Software\Classes\.seemp" "" "SEEMPStudio.Project"
  WriteRegStr HKCU "${FILE_TYPE}" "" "SEEMP Studio ship project"
  WriteRegStr HKCU "${FILE_TYPE}\DefaultIcon" "" "$INSTDIR\${PROGRAM},0"
  WriteRegStr HKCU "${FILE_TYPE}\shell\open\command" "" '"$INSTDIR\${PROGRAM}" "%1"'

  WriteRegStr HKCU "${UNINSTALL}" "DisplayName" "SEEMP Studio"
  WriteRegStr HKCU "${UNINSTALL}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL}" "DisplayIcon" "$INSTDIR\${PROGRAM},0"
  WriteRegStr HKCU "${UNINSTALL}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegDWORD HKCU "${UNINSTALL}" "NoModify" 1
  WriteRegDWORD HKCU "${UNINSTALL}" "NoRepair" 1
  !insertmacro RefreshFileTypes
SectionEnd

; Projects, the house style and the company's library are left in place.
Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\SEEMP Studio.lnk"
  DeleteRegKey HKCU "Software\Classes\.seemp"
  DeleteRegKey HKCU "${FILE_TYPE}"
  DeleteRegKey HKCU "${UNINSTALL}"
  !insertmacro RefreshFileTypes
SectionEnd
