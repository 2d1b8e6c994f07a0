# As example.sh, for Windows.
[Console]::InputEncoding = [Console]::OutputEncoding = New-Object Text.UTF8Encoding $false
[Console]::Error.WriteLine('The example is ready.')
while ($null -ne ($line = [Console]::In.ReadLine())) {
  [Console]::Out.WriteLine("You said: $line")
}
