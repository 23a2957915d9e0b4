" The server says where each group goes; this only gives them their colours.
highlight default link KeymapCardTitle Title
highlight default link KeymapCardSection Title
highlight default link KeymapCardRule NonText
highlight default link KeymapCardKeys Special
highlight default link KeymapCardAction Comment
highlight default link KeymapCardMode Type
highlight default link KeymapCardLegend Comment
highlight default link KeymapCardNotice WarningMsg
highlight default link KeymapCardDrift DiagnosticError
highlight default link KeymapCardCurrent Visual
highlight default KeymapCardDescription gui=NONE
